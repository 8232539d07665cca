# Gives the helper of each user who is logged in a command of systemctl. A helper loads its code as it needs it, so
# it must not outlive its files. deb-systemd-invoke would also start it for users who never switched it on, and
# systemctl's --machine would open a login session for each.
tell_helpers() {
  [ -z "${DPKG_ROOT:-}" ] || return 0
  for runtime in /run/user/*; do
    [ -d "$runtime/systemd" ] || continue
    for words in daemon-reload "--no-block $1 pavu-desk.service"; do
      setpriv --reuid="$(basename "$runtime")" --regid=65534 --clear-groups \
        env -i PATH=/usr/bin:/bin XDG_RUNTIME_DIR="$runtime" timeout 30 systemctl --user $words 2>/dev/null || true
    done
  done
}
