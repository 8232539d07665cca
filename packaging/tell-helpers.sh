# Gives the helper of each user who is logged in a command of systemctl. A helper loads its code as it needs it, so
# it must not outlive its files. deb-systemd-invoke would also start it for users who never switched it on.
tell_helpers() {
  [ -z "${DPKG_ROOT:-}" ] && [ -d /run/systemd/system ] || return 0
  for id in $(systemctl list-units --plain --no-legend --state=running 'user@*.service' | sed 's/^user@\([0-9]*\).*/\1/'); do
    for words in daemon-reload "--no-block $1 pavu-desk.service"; do
      SYSTEMD_BUS_TIMEOUT=15s systemctl --user --machine="$id@" $words 2>/dev/null || true
    done
  done
}
