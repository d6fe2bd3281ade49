format: tauline-protocol
version: 1
name: comparison
description: 'Rest, then a walk, for each of: without, with. The order is drawn for each participant.'
kind: cost
analysis:
  reference: without
generated_from:
  conditions: without,with
  generator: comparison
  order: random
  rest: '300'
  stage: '360'
stages:
  - name: rest
    role: rest
    duration_s: 300
    cue: 'Rest. Next: without'
  - name: without
    role: work
    duration_s: 360
    cue: 'Walk: without'
  - name: rest
    role: rest
    duration_s: 300
    cue: 'Rest. Next: with'
  - name: with
    role: work
    duration_s: 360
    cue: 'Walk: with'
