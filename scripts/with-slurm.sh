#!/usr/bin/env bash
# Runs a command beside a private one-node Slurm that listens on loopback only, and then stops it.
# Needs root, and Debian's slurmctld, slurmd, slurm-client and munge.
#
#   scripts/with-slurm.sh sweepdrc check chip.gds --rules sky130 --cluster slurm --work-dir /tmp/work
set -euo pipefail
PATH=$PATH:/usr/sbin

refuse() {
  echo "with-slurm.sh: $1" >&2
  exit 2
}
[ $# -gt 0 ] || refuse 'name a command to run.'
[ "$(id -u)" = 0 ] || refuse 'slurmd needs root.'
for program in munged slurmctld slurmd sbatch; do
  command -v "$program" >/dev/null || refuse "$program is missing: apt-get install slurmctld slurmd slurm-client munge"
done

folder=$(mktemp -d)
daemons=()
stop() {
  timeout 10 scancel --quiet --user=root 2>/dev/null || true
  # Last started, first stopped.
  for daemon in "${daemons[@]}"; do
    kill "$daemon" 2>/dev/null && wait "$daemon" || true
  done
  rm -rf "$folder"
}
start() {
  # In a session of its own, so that Ctrl-C reaches only the command.
  setsid "$@" >>"$folder/daemons.log" 2>&1 </dev/null &
  daemons=("$!" "${daemons[@]}")
}

# Two ports that are free now, so that several of these can run at once.
read -r controller_port node_port < <(node -e '
  const servers = [0, 1].map(() => require("node:net").createServer().listen(0, "127.0.0.1"));
  Promise.all(servers.map((server) => require("node:events").once(server, "listening"))).then(() => {
    console.log(servers.map((server) => server.address().port).join(" "));
    servers.forEach((server) => server.close());
  });')

host=$(hostname -s)
mkdir "$folder/state" "$folder/spool"
export SLURM_CONF=$folder/slurm.conf
# Arrays are small, so that a round needs several. Jobs are scheduled at once.
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$controller_port
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$folder/munge.socket
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
MaxArraySize=4
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/controller.pid
SlurmdPidFile=$folder/node.pid
MailProg=/bin/true
NodeName=$host NodeAddr=127.0.0.1 Port=$node_port CPUs=2 RealMemory=4096
PartitionName=main Nodes=ALL Default=YES State=UP
PartitionName=other Nodes=ALL State=UP
CONF
trap stop EXIT

(umask 077 && head -c 1024 /dev/urandom >"$folder/munge.key")
start munged --foreground --force --socket="$folder/munge.socket" --key-file="$folder/munge.key" \
  --pid-file="$folder/munge.pid" --seed-file="$folder/munge.seed"
for _ in $(seq 100); do [ -S "$folder/munge.socket" ] || sleep 0.1; done
start slurmctld -D
start slurmd -D

for _ in $(seq 60); do
  if [ "$(sinfo --noheader --partition=main --format=%t 2>/dev/null)" = idle ]; then
    "$@"
    exit
  fi
  sleep 0.5
done
cat "$folder/daemons.log" >&2
refuse 'Slurm did not start.'
