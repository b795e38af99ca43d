resources:
  - emusim.io_emulationruns.yaml
  - emusim.io_experiments.yaml
  - emusim.io_simulationruns.yaml
