apiVersion: v2
name: emusim
description: Profiles a bag-of-tasks application on a few VMs, and simulates it on fleets too large to try
type: application
version: 0.0.0-dev
appVersion: dev
kubeVersion: ">=1.31.0-0"
keywords: [capacity-planning, kubevirt, simulation]
annotations:
  artifacthub.io/license: Apache-2.0
