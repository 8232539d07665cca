declare module 'dbus-native/lib/message' {
  export function marshall(message: import('dbus-native').Message): Buffer;
}
