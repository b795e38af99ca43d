#!/bin/sh
# cloud-init runs this early in every boot of a guest, so that a reboot does not lose the agent.
# It mounts the disks, and has itself run again, as "start", for when all of cloud-init is done.
state=/run/emusim

# say writes to the serial port, whatever the kernel's console is. The operator reads these lines.
say() {
  for port in /dev/ttyS0 /dev/ttyAMA0 /dev/ttysclp0 /dev/console; do
    [ -c $port ] && printf '\nemusim: %s\n' "$1" >$port && return
  done 2>/dev/null
}

# fault keeps the first reason why no task can run. The agent fails the first task with it.
fault() {
  say "$1"
  [ -e $state/fault ] || echo "$1" >$state/fault
}

# disk prints the name of the disk with a serial number. It needs no udev.
disk() {
  for _ in 1 2 3 4 5 6 7 8 9 10; do
    for folder in /sys/block/*; do
      [ "$(cat "$folder/serial" 2>/dev/null)" = "$1" ] && [ -b "/dev/${folder##*/}" ] && echo "${folder##*/}" && return
    done
    sleep 1
  done
  return 1
}

# format leaves ext4 no inode tables to write in the background while tasks are timed.
format() { mkfs.ext4 -q -m 0 -E assume_storage_prezeroed=1 "$1" || mkfs.ext4 -q -m 0 -E lazy_itable_init=0 "$1" || mkfs.xfs -q "$1"; }

# After a reboot the disk has its file system already.
mount_scratch() {
  if name=$(disk "$1") && mkdir -p "$2" && { mount "/dev/$name" "$2" 2>/dev/null || { format "/dev/$name" && mount "/dev/$name" "$2"; }; }; then
    chmod 1777 "$2" && echo "$2" >$state/work
  else
    fault "the scratch disk could not be formatted and mounted; the guest needs mkfs.ext4 or mkfs.xfs"
  fi
}

# mount_data takes the whole disk, or else its largest partition that has a file system.
mount_data() {
  name=$(disk "$1") && mkdir -p "$2" &&
    for device in $name $(grep "${name}[0-9]" /proc/partitions | sort -k 3 -n -r | awk '{print $4}'); do
      # A journal cannot be replayed on a disk that is read-only.
      { mount -o ro "/dev/$device" "$2" || mount -o ro,norecovery "/dev/$device" "$2"; } 2>/dev/null && return
    done
  fault "the data disk for $2 holds no file system that the guest can mount"
}

prepare() {
  [ ! -e $state ] || return 0
  mkdir -m 700 $state && cp "$0" $state/guest.sh
  say "@BOOTED@"
@MOUNTS@
  if [ -d /run/systemd/system ]; then
    # Only the agent is told to stop, so that a shutdown does not look like a failed task.
    cat >/run/systemd/system/emusim-agent.service <<END
[Unit]
After=cloud-final.service
[Service]
ExecStart=/bin/sh $state/guest.sh start
KillMode=mixed
OOMPolicy=continue
TasksMax=infinity
StandardOutput=journal+console
END
    systemctl start --no-block emusim-agent.service
  else
    setsid /bin/sh $state/guest.sh start </dev/null >/dev/console 2>&1 &
  fi
}

# cloud-init's power_state reboots from a process that outlives its last stage.
is_settled() {
  [ -e /run/cloud-init/result.json ] && [ ! -e /run/systemd/shutdown/scheduled ] &&
    ! grep -qsx cloud-init /proc/[0-9]*/comm && [ "$(systemctl is-system-running 2>/dev/null)" != stopping ]
}

# open_port lets the driver through whichever firewall the guest has. Only the driver's certificate gets further.
open_port() {
  firewall-cmd --add-port="$1/$2" && return
  for tables in iptables ip6tables; do
    "$tables" -S INPUT | grep -qv -e '-P INPUT ACCEPT' && "$tables" -I INPUT -p "$2" --dport "$1" -j ACCEPT
  done
  nft list chains | awk '$1 == "table" {table = $2 " " $3} $1 == "chain" {chain = $2} /hook input/ {print table, chain}' |
    while read -r family table chain; do
      # iptables keeps its own chains in nftables too, and refuses to read them once nft has changed them.
      { [ "$chain" = INPUT ] && command -v iptables; } || nft "insert rule $family $table $chain $2 dport $1 accept"
    done
} >/dev/null 2>&1

# Masquerade gives a guest no route for IPv6, and where pods have no IPv4, no address at all.
configure_ipv6() {
  [ -z "$(ip -4 route show default)$(ip -6 route show default)" ] || return 0
  for folder in /sys/class/net/*; do
    [ -e "$folder/device" ] || continue
    ip link set "${folder##*/}" up
    ip -6 address add fd10:0:2::2/120 dev "${folder##*/}" nodad
    ip -6 route add default via fd10:0:2::1 dev "${folder##*/}"
    return
  done
}

install_agent() {
  mkdir -p $state/disk /usr/local/bin && name=$(disk @SERIAL@) && mount -t iso9660 -o ro "/dev/$name" $state/disk &&
    cp $state/disk/agent /usr/local/bin/emusim-agent && chmod 755 /usr/local/bin/emusim-agent && umount $state/disk
}

start() {
  until is_settled; do sleep 1; done
  say "@CONFIGURED@"
  install_agent || { say "the agent could not be copied from its disk to /usr/local/bin" && exit 1; }
  base64 -d >$state/agent.json <<'END'
@CONFIG@
END
  configure_ipv6
@PORTS@
  ( (
    until grep -qs ':@HEXPORT@ [0:]* 0A' /proc/net/tcp6 /proc/net/tcp; do sleep 1; done
    say "@LISTENING@"
  ) &)
  TMPDIR=$(cat $state/work 2>/dev/null || echo /var/tmp)
  EMUSIM_GUEST_FAULT=$(cat $state/fault 2>/dev/null)
  export HOME=/root TMPDIR EMUSIM_GUEST_FAULT
  exec /usr/local/bin/emusim-agent serve $state/agent.json
}

PATH=$PATH:/usr/local/sbin:/usr/sbin:/sbin
if [ "${1:-}" = start ]; then start; else prepare; fi
