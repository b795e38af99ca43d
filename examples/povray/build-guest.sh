#!/usr/bin/env bash
# Builds a self-booting Debian cloud disk with cloud-init and POV-Ray, for use as a containerDisk.
#
#   sudo examples/povray/build-guest.sh OUT.qcow2
#
# Run it on amd64 Debian: the guest gets this machine's release, from this machine's apt sources.
# Needs: dosfstools e2fsprogs fdisk mmdebstrap mtools qemu-utils syslinux syslinux-common
set -euo pipefail

if (($# != 1 || EUID != 0)); then
  echo "usage, as root: $0 OUT.qcow2" >&2
  exit 2
fi
out=$1
umask 022
work=$(mktemp -d)
trap 'rm -rf --one-file-system "$work"' EXIT
rootfs=$work/rootfs

install_debian() {
  local suite sources
  suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
  mapfile -t sources < <(find /etc/apt/sources.list* -maxdepth 1 -xtype f \( -name '*.list' -o -name '*.sources' \))
  apt-config dump Acquire::{http,https,Retries,Check-Date,Check-Valid-Until} >"$work/apt.conf"
  mmdebstrap --variant=apt --aptopt="$work/apt.conf" \
    --dpkgopt=force-unsafe-io --dpkgopt='path-exclude=/usr/share/man/*' --dpkgopt='path-exclude=/usr/share/locale/*/*' \
    --include=linux-image-cloud-amd64,tiny-initramfs,systemd-sysv,udev,iproute2,e2fsprogs,cloud-init,povray,povray-includes \
    "$suite" "$rootfs" "${sources[@]}"
  # Proxy settings, resolvers and identity belong to the machine that builds.
  rm -f "$rootfs"/etc/apt/apt.conf.d/99mmdebstrap "$rootfs"/etc/dpkg/dpkg.cfg.d/99mmdebstrap
  : >"$rootfs/etc/resolv.conf"
  : >"$rootfs/etc/machine-id"
  echo guest >"$rootfs/etc/hostname"
  echo '127.0.0.1 localhost' >"$rootfs/etc/hosts"
}

configure_services() {
  cat >"$rootfs/etc/systemd/network/80-dhcp.network" <<'END'
[Match]
Type=ether

[Network]
DHCP=ipv4
LinkLocalAddressing=no
IPv6AcceptRA=no
END
  systemctl --quiet --root "$rootfs" enable systemd-networkd.service
  systemctl --quiet --root "$rootfs" set-default multi-user.target
  # A worker lives for minutes and nobody logs in to it.
  systemctl --quiet --root "$rootfs" mask \
    apt-daily.timer apt-daily-upgrade.timer dpkg-db-backup.timer e2scrub_all.timer e2scrub_reap.service fstrim.timer \
    getty.target ldconfig.service systemd-journal-catalog-update.service systemd-journal-flush.service \
    systemd-pstore.service systemd-sysusers.service systemd-update-utmp.service systemd-update-utmp-runlevel.service \
    dev-hugepages.mount sys-fs-fuse-connections.mount sys-kernel-config.mount sys-kernel-debug.mount \
    sys-kernel-tracing.mount modprobe@.service systemd-binfmt.service systemd-modules-load.service \
    systemd-network-generator.service systemd-random-seed.service

  # The generators look for things that this disk does not have. The one of cloud-init only enables its target.
  local generator
  mkdir -p "$rootfs"/etc/systemd/{system-generators,system/systemd-udev-trigger.service.d}
  for generator in "$rootfs"/lib/systemd/system-generators/*; do
    [[ $generator == *fstab* ]] || ln -s /dev/null "$rootfs/etc/systemd/system-generators/${generator##*/}"
  done
  systemctl --quiet --root "$rootfs" add-wants multi-user.target cloud-init.target
  cat >"$rootfs/etc/systemd/system/systemd-udev-trigger.service.d/disks-and-network.conf" <<'END'
[Service]
ExecStart=
ExecStart=udevadm trigger --action=add -s pci -s virtio -s scsi -s block -s net
END
}

configure_cloud_init() {
  cat >"$rootfs/etc/cloud/cloud.cfg.d/90-worker.cfg" <<'END'
datasource_list: [NoCloud]
network: {config: disabled}
cloud_init_modules: [bootcmd, write-files, mounts, set_hostname, users-groups]
cloud_config_modules: []
cloud_final_modules: [runcmd, write-files-deferred, scripts-per-boot, scripts-user, final-message, power-state-change]
END
  # Each stage starts Python anew, which is most of the boot without KVM, and these two have no work left.
  # Releases with cloud-init-main run every stage in one process, and need them all.
  if [[ ! -e $rootfs/lib/systemd/system/cloud-init-main.service ]]; then
    systemctl --quiet --root "$rootfs" mask cloud-init-local.service cloud-config.service
  fi
}

# SYSLINUX on a FAT partition can be installed into a plain file, with no loop device.
write_boot_partition() {
  local image=$1 kernel
  kernel=$(basename "$rootfs"/lib/modules/*)
  chroot "$rootfs" mktirfs -o "/boot/initrd.img-$kernel" -m no -M no --include-modules=virtio_pci,virtio_blk "$kernel"
  # The guest has one tenant, so it need not pay for guarding its kernel against its own processes.
  cat >"$work/syslinux.cfg" <<END
DEFAULT linux
LABEL linux
  LINUX vmlinuz
  INITRD initrd
  APPEND root=UUID=$root_uuid rootfstype=ext4 rw console=ttyS0 quiet no_timer_check cryptomgr.notests mitigations=off
END
  mkfs.vfat -C "$image" $((boot_mib * 1024)) >/dev/null
  mcopy -i "$image" "$rootfs/boot/vmlinuz-$kernel" ::vmlinuz
  mcopy -i "$image" "$rootfs/boot/initrd.img-$kernel" ::initrd
  mcopy -i "$image" "$work/syslinux.cfg" ::syslinux.cfg
  syslinux --install "$image"
}

write_disk() {
  local disk=$work/disk.raw boot_mib=31 root_mib=4064 root_uuid
  root_uuid=$(</proc/sys/kernel/random/uuid)
  truncate -s $((1 + boot_mib + root_mib))M "$disk"
  printf '1MiB,%sMiB,e,*\n,,L\n' "$boot_mib" | sfdisk --quiet "$disk"
  dd if=/usr/lib/syslinux/mbr/mbr.bin of="$disk" conv=notrunc status=none
  write_boot_partition "$work/boot.fat"
  dd if="$work/boot.fat" of="$disk" bs=1M seek=1 conv=notrunc status=none
  mkfs.ext4 -q -U "$root_uuid" -d "$rootfs" -E offset=$(((1 + boot_mib) << 20)) "$disk" "${root_mib}M"
  qemu-img convert -f raw -O qcow2 "$disk" "$out"
}

install_debian
configure_services
configure_cloud_init
write_disk
