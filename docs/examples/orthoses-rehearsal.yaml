# For the simulated lab only; see docs/example-orthoses.md. The virtual participant wears no
# orthosis, so a grade of 0.5 % stands in for the extra cost of the rigid one.
format: tauline-protocol
version: 1
name: orthoses-rehearsal
description: For the simulated lab. A grade of 0.5 % stands in for the cost of the rigid orthosis.
kind: cost
analysis:
  reference: rigid
stages:
  - {name: rest, duration_s: 300, speed_m_s: 0, grade_pct: 0.5, cue: 'Rest. Next: rigid'}
  - {name: rigid, duration_s: 360, speed_m_s: 1.25, cue: 'Walk: rigid'}
  - {name: rest, duration_s: 300, speed_m_s: 0, grade_pct: 0, cue: 'Rest. Next: flexible'}
  - {name: flexible, duration_s: 360, speed_m_s: 1.25, cue: 'Walk: flexible'}
