# shellcheck shell=bash
# Keeps a cluster beneath one cgroup in each hierarchy, so that clusters can run side by side and leave nothing.

has_unified_cgroups() { [[ -e /sys/fs/cgroup/cgroup.controllers ]]; }

# Prints the folder of the named cgroup in each hierarchy.
cgroup_folders() {
  local name=$1 controllers path
  if has_unified_cgroups; then
    # Version 2 gives no controllers to the children of a group that holds processes, as the caller's does.
    echo "/sys/fs/cgroup/$name"
    return
  fi
  while IFS=: read -r _ controllers path; do
    controllers=${controllers#name=}
    path=/sys/fs/cgroup/${controllers:-unified}${path%/}
    if [[ -d $path ]]; then echo "$path/$name"; fi
  done </proc/self/cgroup
}

enter_new_cgroups() {
  local folders folder setting
  mapfile -t folders < <(cgroup_folders "$1")
  for folder in "${folders[@]}"; do
    mkdir "$folder"
    if ! has_unified_cgroups && [[ -e $folder/cpuset.cpus ]]; then
      for setting in cpuset.cpus cpuset.mems; do cat "$folder/../$setting" >"$folder/$setting"; done
    fi
    echo $$ >"$folder/cgroup.procs"
  done
}

# In new cgroup and mount namespaces, makes /sys/fs/cgroup show the cluster's groups as the roots.
remount_cgroups() {
  local mounts entry type target options
  mapfile -t mounts < <(findmnt --raw --noheadings --submounts --output FSTYPE,TARGET,FS-OPTIONS /sys/fs/cgroup)
  for entry in "${mounts[@]}"; do
    read -r type target options <<<"$entry"
    [[ $type == cgroup* ]] || continue
    umount "$target"
    mount -t "$type" -o "${options/,release_agent=*,/,}" "$type" "$target"
  done
  if has_unified_cgroups; then
    mkdir /sys/fs/cgroup/init
    echo $$ >/sys/fs/cgroup/init/cgroup.procs
    sed -E 's/[^ ]+/+&/g' /sys/fs/cgroup/cgroup.controllers >/sys/fs/cgroup/cgroup.subtree_control
  fi
}

remove_cgroups() {
  local folder deadline=$((SECONDS + 30))
  while read -r folder; do
    # A group is busy until its killed processes are gone.
    while [[ -d $folder ]] && ! find "$folder" -depth -type d -delete 2>/dev/null; do
      if ((SECONDS > deadline)); then
        echo "cannot remove $folder" >&2
        return 1
      fi
      sleep 0.1
    done
  done < <(cgroup_folders "$1")
}
