# When the participant can do no more, end the effort: the last values are then asked for at once.
format: tauline-protocol
version: 1
name: lactate-steps
description: Cycling, 3 min stages from 60 W in steps of 40 W, with RPE and lactate for each.
kind: incremental
stop_rules:
  cadence_below_per_min: 50
  then: recover
by_hand:
  - lactate at end of rest
  - rpe and lactate at end of work
  - reason after effort
  - lactate after effort 1:00 3:00 5:00
stages:
  - {name: rest, duration_s: 120, power_w: 0, cue: Sit still}
  - {name: 60 W, duration_s: 180, power_w: 60}
  - {name: 100 W, duration_s: 180, power_w: 100}
  - {name: 140 W, duration_s: 180, power_w: 140}
  - {name: 180 W, duration_s: 180, power_w: 180}
  - {name: 220 W, duration_s: 180, power_w: 220}
  - {name: 260 W, duration_s: 180, power_w: 260}
  - {name: 300 W, duration_s: 180, power_w: 300}
  - {name: 340 W, duration_s: 180, power_w: 340}
  - {name: recovery, duration_s: 300, power_w: 20, cue: Keep pedalling gently}
