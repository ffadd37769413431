# Peterson, Rieman, Young and Brammer (2010), as the COMADRE database gives it.
format: 1
name: Westslope Cutthroat Trout
life_table:
  source: Peterson et al. 2010
  fertility: [0, 0, 0, 5.23, 18, 24.55]
  survival: [0.277, 0.3405, 0.4675, 0.4675, 0.4675, 0.4675]
  advance: [1, 1, 1, 1, 1, 0]
