#!/bin/bash
# A private one-node Slurm on 127.0.0.1, with its key, sockets and state in one folder.
#
#   private-cluster.sh check         prints why it cannot run here, and fails; or succeeds
#   private-cluster.sh start FOLDER  then export SLURM_CONF=FOLDER/slurm.conf
#   private-cluster.sh stop FOLDER
set -eu
PATH=$PATH:/usr/sbin:/sbin

check() {
    local program
    for program in munged mungekey slurmctld slurmd sbatch srun squeue scontrol scancel sinfo; do
        command -v "$program" >/dev/null || {
            echo "$program is missing (Debian: slurm-wlm and munge)"
            return 1
        }
    done
    ((EUID == 0)) || {
        echo "slurmd needs root"
        return 1
    }
    # Slurm binds to the address of the host's name.
    [[ $(getent -s files ahostsv4 "$(hostname)") == 127.0.0.1\ * ]] || {
        echo "the name of this host does not stand for 127.0.0.1"
        return 1
    }
}

free_port() {
    local port=$((20000 + RANDOM % 10000))
    while grep -qi ":$(printf %04x "$port") " /proc/net/tcp; do ((port += 1)); done
    echo "$port"
}

write_configuration() {
    cat >"$SLURM_CONF" <<END
ClusterName=private
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$(free_port)
SlurmdPort=$(free_port)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$folder/munge.socket,cred_expire=5
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
TmpFS=$folder
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
ReturnToService=2
KillWait=5
NodeName=localhost NodeAddr=127.0.0.1 CPUs=16
PartitionName=main Nodes=localhost Default=YES State=UP
END
}

# Runs a daemon in the background, and notes its process id.
launch() {
    "$@" >"$folder/$1.log" 2>&1 </dev/null &
    echo $! >"$folder/$1.started"
}

# Repeats a test for up to a minute.
eventually() {
    local attempt
    for ((attempt = 0; attempt < 600; attempt++)); do
        "$@" && return
        sleep 0.1
    done
    return 1
}

node_is_idle() { [[ $(sinfo --noheader --format %t 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader 2>/dev/null) ]]; }
has_ended() { [[ $(ps -o stat= -p "$1") != [^Z]* ]]; }

start() {
    mkdir -p "$folder/state" "$folder/spool"
    write_configuration
    mungekey --create --keyfile "$folder/munge.key"
    launch munged --foreground --force --origin 127.0.0.1 --key-file "$folder/munge.key" \
        --socket "$folder/munge.socket" --pid-file "$folder/munged.pid" \
        --seed-file "$folder/munge.seed"
    eventually test -S "$folder/munge.socket"
    launch slurmctld -D -c
    launch slurmd -D -c -N localhost
    eventually node_is_idle || {
        tail "$folder"/*.log >&2
        return 1
    }
}

stop() {
    local daemon pid
    if [[ -e $folder/slurmctld.started ]]; then
        scancel --user root || true
        eventually queue_is_empty || true
    fi
    for daemon in slurmd slurmctld munged; do
        [[ -e $folder/$daemon.started ]] || continue
        pid=$(<"$folder/$daemon.started")
        rm "$folder/$daemon.started"
        kill "$pid" 2>/dev/null || continue
        eventually has_ended "$pid" || kill -KILL "$pid"
    done
}

case ${1-} in
check) check ;;
start | stop)
    folder=$(realpath "${2:?a folder}")
    export SLURM_CONF=$folder/slurm.conf
    "$1"
    ;;
*)
    echo "usage: $0 check | start FOLDER | stop FOLDER" >&2
    exit 2
    ;;
esac
