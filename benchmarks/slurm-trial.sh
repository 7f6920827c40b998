#!/usr/bin/env bash
# Tries examples/slurm on a real two-node Slurm, kills one task, and compares the merge with the unsharded answer:
#
#   sudo benchmarks/slurm-trial.sh PATH/TO/wearline
#
# It needs Debian's slurmctld, slurmd, slurm-client, munge and iproute2. Slurm's daemons listen on every interface, so all of it
# runs in a network namespace that has only loopback, and in a process namespace that ends with this script.
set -euo pipefail
if [[ ${1:-} != --inside ]]; then
  exec unshare --net --pid --fork --kill-child --mount-proc "$0" --inside "$(realpath "$1")"
fi

examples=$(cd "$(dirname "$0")/../examples/slurm" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
chmod 755 "$work"
cd "$work"
ip link set lo up
mkdir bin state
ln -s "$2" bin/wearline
export PATH="$work/bin:$PATH:/usr/sbin" SLURM_CONF="$work/slurm.conf"

cat >slurm.conf <<END
ClusterName=trial
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge.socket,cred_expire=5
StateSaveLocation=$work/state
SlurmctldPidFile=$work/slurmctld.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdSpoolDir=$work/spool-%n
SlurmdPidFile=$work/%n.pid
SlurmdLogFile=$work/%n.log
ProctrackType=proctrack/linuxproc
MpiDefault=none
MailProg=/bin/true
NodeName=node1 NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 Port=17001 CPUs=1
NodeName=node2 NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 Port=17002 CPUs=1
PartitionName=all Nodes=ALL Default=YES State=UP
END

# Slurm's address look-ups find nothing unless the machine has an address beside 127.0.0.1.
ip address add 127.0.0.2/8 dev lo
mungekey --create --keyfile munge.key
munged --force --socket "$work/munge.socket" --key-file "$work/munge.key" --pid-file "$work/munge.pid" \
  --log-file "$work/munge.log" --seed-file "$work/munge.seed"
slurmctld
slurmd -N node1
slurmd -N node2

wait_for() {
  for _ in $(seq 1800); do
    if eval "$1"; then return; fi
    sleep 0.1
  done
  echo "Gave up waiting for: $1" >&2
  tail -n 20 ./*.log ./*.shards.*/*.log >&2
  exit 1
}

wait_for '[[ $(sinfo -h -N -t idle 2>/dev/null | wc -l) == 2 ]]'
model='gamma-process(shape_rate=2, scale=0.5)'
wearline simulate "$model" --units 1200 --times 2,4,6 --out fleet.csv
job=(plan fleet.csv --model "$model" --threshold 10 --preventive-cost 1 --failure-cost 5 --period 2 --budget 100 --runs 500)
read -r array merge < <("$examples/submit.sh" 4 merged.csv "${job[@]}")

wait_for 'pkill -KILL -f "wearline plan .*--shard 2/4"'
echo "Killed shard 2 of array $array."
wait_for "[[ -z \$(squeue -h -j $merge 2>/dev/null) ]]"

grep -h '^Shard' merged.csv.shards.*/[0-9].log | tee attempts
grep -q 'Shard 2 of 4 .* attempt 2' attempts
grep -q node1 attempts
grep -q node2 attempts
wearline "${job[@]}" --out whole.csv >/dev/null
cmp merged.csv whole.csv
echo "The merged plan equals the unsharded one, byte for byte."
