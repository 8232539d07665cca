<?xml version="1.0" encoding="UTF-8"?>
<!-- The extension's look and shortcuts. Mixer settings live in the helper's config file. -->
<schemalist gettext-domain="pavu-desk">
  <schema id="org.gnome.shell.extensions.pavu-desk" path="/org/gnome/shell/extensions/pavu-desk/">
    <key name="compact" type="b">
      <default>false</default>
      <summary>Show one icon in the top bar instead of one for each channel</summary>
    </key>
    <key name="show-osd" type="b">
      <default>true</default>
      <summary>Show the level on screen when a fader or button is used</summary>
    </key>
    <key name="toggle-menu" type="as">
      <default>['&lt;Shift&gt;&lt;Super&gt;m']</default>
      <summary>Shortcut that opens or closes the mixer</summary>
    </key>
    <key name="action-shortcuts" type="a(sss)">
      <default>[]</default>
      <summary>Shortcuts for actions, each as its keys, the action and its argument</summary>
    </key>
    <key name="assign-focused-1" type="as">
      <default>['&lt;Shift&gt;&lt;Super&gt;F1']</default>
      <summary>Shortcut that puts the focused application on channel 1</summary>
    </key>
    <key name="assign-focused-2" type="as">
      <default>['&lt;Shift&gt;&lt;Super&gt;F2']</default>
      <summary>Shortcut that puts the focused application on channel 2</summary>
    </key>
    <key name="assign-focused-3" type="as">
      <default>['&lt;Shift&gt;&lt;Super&gt;F3']</default>
      <summary>Shortcut that puts the focused application on channel 3</summary>
    </key>
    <key name="assign-focused-4" type="as">
      <default>['&lt;Shift&gt;&lt;Super&gt;F4']</default>
      <summary>Shortcut that puts the focused application on channel 4</summary>
    </key>
    <key name="assign-focused-5" type="as">
      <default>[]</default>
      <summary>Shortcut that puts the focused application on channel 5</summary>
    </key>
    <key name="assign-focused-6" type="as">
      <default>[]</default>
      <summary>Shortcut that puts the focused application on channel 6</summary>
    </key>
    <key name="assign-focused-7" type="as">
      <default>[]</default>
      <summary>Shortcut that puts the focused application on channel 7</summary>
    </key>
    <key name="assign-focused-8" type="as">
      <default>[]</default>
      <summary>Shortcut that puts the focused application on channel 8</summary>
    </key>
    <key name="assign-focused-9" type="as">
      <default>[]</default>
      <summary>Shortcut that puts the focused application on channel 9</summary>
    </key>
    <key name="assign-focused-10" type="as">
      <default>[]</default>
      <summary>Shortcut that puts the focused application on channel 10</summary>
    </key>
    <key name="assign-focused-11" type="as">
      <default>[]</default>
      <summary>Shortcut that puts the focused application on channel 11</summary>
    </key>
    <key name="assign-focused-12" type="as">
      <default>[]</default>
      <summary>Shortcut that puts the focused application on channel 12</summary>
    </key>
    <key name="assign-focused-13" type="as">
      <default>[]</default>
      <summary>Shortcut that puts the focused application on channel 13</summary>
    </key>
    <key name="assign-focused-14" type="as">
      <default>[]</default>
      <summary>Shortcut that puts the focused application on channel 14</summary>
    </key>
    <key name="assign-focused-15" type="as">
      <default>[]</default>
      <summary>Shortcut that puts the focused application on channel 15</summary>
    </key>
    <key name="assign-focused-16" type="as">
      <default>[]</default>
      <summary>Shortcut that puts the focused application on channel 16</summary>
    </key>
  </schema>
</schemalist>
