# ambre run --profile config/slurm
executor: slurm
jobs: 100 # at once in the queue
cores: 2 # at most, for one job or group of jobs
retries: 2 # each with twice the memory
keep-going: true
latency-wait: 60 # seconds for a file to appear on a shared file system
# default-resources:
#   slurm_account: my_account
#   slurm_partition: my_partition
