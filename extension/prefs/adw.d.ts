// The newest types for libadwaita are older than those for GTK, and disagree with them on one virtual function.
// Without GTK's signature beside their own, these classes would not count as widgets.
import '@girs/adw-1';

declare module '@girs/adw-1/adw-1' {
  namespace Adw {
    interface Banner {
      vfunc_custom_tag_start(): never;
    }
    interface Clamp {
      vfunc_custom_tag_start(): never;
    }
    interface Dialog {
      vfunc_custom_tag_start(): never;
    }
    interface HeaderBar {
      vfunc_custom_tag_start(): never;
    }
    interface NavigationPage {
      vfunc_custom_tag_start(): never;
    }
    interface NavigationView {
      vfunc_custom_tag_start(): never;
    }
    interface PreferencesGroup {
      vfunc_custom_tag_start(): never;
    }
    interface PreferencesPage {
      vfunc_custom_tag_start(): never;
    }
    interface StatusPage {
      vfunc_custom_tag_start(): never;
    }
    interface ToolbarView {
      vfunc_custom_tag_start(): never;
    }
    interface WindowTitle {
      vfunc_custom_tag_start(): never;
    }
  }
}
