#!/usr/bin/env bash
# Usage: cluster.sh COMMAND [ARGUMENT...]
# Runs a command beside a real one-node SLURM. Both live in namespaces of their own: nothing listens
# outside, the machine's own SLURM settings stay as they are, and every process ends with the command.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin

if [[ ${SIXWAY_TEST_CLUSTER:-} != "$$" ]]; then
    ((EUID == 0)) || { echo "Starting SLURM needs root." >&2 && exit 2; }
    for program in slurmctld slurmd sbatch munged ip; do
        command -v "$program" >/dev/null || {
            echo "$program is missing: apt-get install slurmctld slurmd slurm-client munge iproute2" >&2
            exit 2
        }
    done
    SIXWAY_TEST_CLUSTER=1 exec unshare --net --uts --pid --fork --kill-child --mount-proc "$0" "$@"
fi

unset SLURM_CONF
hostname localhost
ip link set lo up
ip address add 127.0.0.2/8 dev lo # without an address besides 127.0.0.1, SLURM resolves none

# The executor drops SLURM_CONF, so the settings must be at their default place.
state=/run/munge
mkdir -p $state
mount -t tmpfs -o mode=755 tmpfs $state
mount -t tmpfs -o mode=755 tmpfs /etc/slurm
cat >/etc/slurm/slurm.conf <<END
ClusterName=sixway
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthType=auth/munge
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MinJobAge=3600
StateSaveLocation=$state/slurmctld
SlurmdSpoolDir=$state/slurmd
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
SlurmctldLogFile=$state/slurmctld.log
SlurmdLogFile=$state/slurmd.log
$(slurmd -C | head -n 1) NodeAddr=127.0.0.1
PartitionName=main Nodes=ALL Default=YES State=UP
PartitionName=other Nodes=ALL State=UP
END
mkdir $state/slurmctld $state/slurmd

(umask 077 && head -c 128 /dev/urandom >$state/munge.key)
munged --force --key-file=$state/munge.key --log-file=$state/munged.log \
    --pid-file=$state/munged.pid --seed-file=$state/munged.seed
slurmctld
slurmd

for _ in {1..120}; do
    if [[ $(sinfo --noheader --partition=main --format=%T 2>/dev/null) == idle ]]; then
        # Not `exec`: this shell is the namespace's first process, and has to collect its orphans.
        "$@"
        exit
    fi
    sleep 0.5
done
echo "SLURM did not start:" >&2
tail -n 30 $state/*.log >&2
exit 1
