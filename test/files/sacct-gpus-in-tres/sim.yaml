# Each job has 2 GPUs in all (gres/gpu:a100=2 repeats gres/gpu=2), and so has the VM. The jobs run one after the other:
# both served, mean response (600+1200)/2 = 900 s.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: sacct-gpus-in-tres}
spec:
  workload:
    - name: jobs
      dispatch: Gang
      trace: {path: jobs.txt, columns: {gpus: AllocTRES}}
  fleet: {sizes: [1], maxTasksPerVM: 8, whenFull: Queue, vmTypes: [{name: node, cores: 8, gpus: 2}]}
  rounds: 1
