# shellcheck shell=bash
# What the scripts that run inside the cluster's namespaces share.

readonly node_ip=10.244.0.1

# Starts a component in its own session, out of reach of Ctrl-C, with a log and a PID file named after it.
start_component() {
  setsid "$@" </dev/null >>"$CLUSTER_STATE/log/$1.log" 2>&1 &
  echo $! >"$CLUSTER_STATE/$1.pid"
  disown
}

# wait_for WHAT COMMAND... repeats COMMAND until it succeeds.
wait_for() {
  local what=$1 deadline=$((SECONDS + 180)) output
  shift
  until output=$("$@" 2>&1 </dev/null); do
    if ((SECONDS > deadline)); then
      echo "gave up waiting for $what: $output" >&2
      return 1
    fi
    sleep 0.3
  done
}
