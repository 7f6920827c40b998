#!/usr/bin/env bash
#SBATCH --job-name=wearline-merge
#SBATCH --kill-on-invalid-dep=yes
exec wearline merge "$1"/*.csv --out "$2"
