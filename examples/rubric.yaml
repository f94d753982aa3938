# Every key is optional. These are the defaults; docs/grading.md explains each.
points:
  terminations: 10
  sizes: 15
  faults: 15
  replacements: 15
  trace: 25
  frames: 10
  utilization: 10
  schedule: 0
visibility: visible
showExpected: true
feedbackLimit: 12000
reading: {}
settings: {}
layout: {}
