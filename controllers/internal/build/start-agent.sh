#!/bin/sh
# cloud-init runs this in each guest. What it prints goes to the console, where the operator can quote it.
set -eu

mkdir -p /run/emusim/disk /usr/local/bin
mount -t iso9660 -o ro /dev/disk/by-id/virtio-@SERIAL@ /run/emusim/disk
cp /run/emusim/disk/agent /usr/local/bin/emusim-agent
chmod 755 /usr/local/bin/emusim-agent
umount /run/emusim/disk

(umask 077 && base64 -d >/run/emusim/agent.json) <<'END'
@CONFIG@
END

if [ -d /run/systemd/system ]; then
  # Only the agent is told to stop, so that a shutdown does not look like a failed task.
  cat >/run/systemd/system/emusim-agent.service <<'END'
[Service]
ExecStart=/usr/local/bin/emusim-agent serve /run/emusim/agent.json
Environment=HOME=/root TMPDIR=/var/tmp
KillMode=mixed
OOMPolicy=continue
TasksMax=infinity
StandardOutput=journal+console
END
  systemctl start --no-block emusim-agent.service
else
  HOME=/root TMPDIR=/var/tmp setsid /usr/local/bin/emusim-agent serve /run/emusim/agent.json </dev/null >/dev/console 2>&1 &
fi
