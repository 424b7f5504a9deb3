#!/bin/bash
# Runs a command beside a one-node Slurm that exists only for as long as the command does:
#
#     cluster/local-slurm.sh COMMAND [ARGUMENT]...
#
# Needs root and Debian's slurmctld, slurmd, slurm-client, munge and iproute2. The daemons get a network namespace
# whose only interface is the loopback, and a process namespace that ends them all when this script ends.
set -euo pipefail

if [[ $$ -ne 1 || -z ${LOCAL_SLURM_INSIDE:-} ]]; then
    for tool in slurmctld slurmd sbatch munged ip ss unshare; do
        command -v "$tool" >/dev/null || { echo "$tool is missing: apt-get install slurmctld slurmd slurm-client munge iproute2" >&2; exit 2; }
    done
    LOCAL_SLURM_INSIDE=1 exec unshare --net --uts --pid --fork --mount-proc --kill-child bash "$0" "$@"
fi

state=$(mktemp -d)
finish() {
    local code=$?
    timeout 5 scontrol shutdown 2>/dev/null && sleep 2
    [[ $code -eq 0 ]] || tail -n 20 "$state"/*.log >&2
    rm -rf "$state"
}
trap finish EXIT

hostname localhost
ip link set lo up
# glibc resolves no IPv4 name for Slurm while 127.0.0.1 is the only address.
ip address add 127.0.0.2/8 dev lo
chmod 755 "$state"
mkdir "$state/controller" "$state/node"

export SLURM_CONF=$state/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=local
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=4096
PartitionName=main Nodes=localhost Default=YES State=UP
CONF

mungekey --create --keyfile="$state/munge.key"
munged --key-file="$state/munge.key" --socket="$state/munge.socket" --pid-file="$state/munged.pid" \
    --log-file="$state/munged.log" --seed-file="$state/munged.seed"
slurmctld -D >"$state/slurmctld.log" 2>&1 &
slurmd -D >"$state/slurmd.log" 2>&1 &

idle() { [[ $(timeout 2 sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
for _ in {1..15}; do idle && break || sleep 1; done
idle || { echo "Slurm did not start." >&2; exit 1; }

ss -ltnp
if ss -Hltn | awk '{print $4}' | grep -v '^127\.0\.0\.1:'; then
    echo "Slurm listens beyond the loopback address." >&2
    exit 1
fi

"$@"
