"""What is found from an assembly alone: forces, losses, ratings, the order of assembly, and the checks.

A machine is a set of rigid parts, and of the joints by which they hold each other: meshes, bearings, pins, screws,
grips on shafts, and slides. One solver carries the load from the output through every joint to the mount, in three
dimensions, so that the forces and the moments on each body add up to nothing. It includes the push that parts the
teeth, the thrust of slanted teeth, and friction. `joints` in report.json lists the result.

It assumes these things:

- The input and each end take a pure torque, and a rack a force along its bar. A motor also holds its shaft in its own
  bearings.
- The first box or angle box is bolted down by its feet. A machine that has neither hangs by the lid of its housing.
- With no frame, each shaft is held just outside its gears, by supports that neither rub nor fail.
- Where several supports could take a load, they share it as springs would. All bearings and screws are equally stiff,
  and teeth are a hundredth as stiff. A lone bearing takes a moment only where nothing else can.
- Planets and discs share their load unequally. The ratings allow for that, while `joints` and the efficiency are for
  equal shares.
- The input may turn either way. Each rating is for the worse one, and `joints` and the efficiency are for the one that
  loses more.

With a coefficient of friction μ, these are the losses:

- A mesh loses μ × its loss factor, as a share of its power.
- A plain bore or seat that slides takes a torque of μ × its load × its radius.
- A ball bearing does the same with μ = 0.0015, the top of the range in Koyo's catalogue for deep-groove bearings.
- A thrust face takes a torque of μ × the thrust × its mean radius.
- A rack's guide takes a force of μ × all that presses on it.
- A belt loses 2% of its power, which is an assumption.

Friction raises the forces before it, and so the friction there, and the solver repeats until they settle. The load on
each bore depends on where its gears stand. An arbor that rides on a turning shaft drags on that shaft, and in a
folded train this can cost more than all the teeth. A stage that friction would jam is given an efficiency of 0.1%, so
that its figures stay finite.

A stage whose losses have been measured may state its own `efficiency`. That figure covers the stage's meshes and the
bores of its arbors. On a stage that the input drives, it also covers the input's bores. The friction inside the stage
is then scaled to give that figure, and the forces follow from it.

The report finds the torque on each arbor in two ways. It works back from `output_torque`, and from the `arbor.torque`
of any other end, to find what the load needs. It also works forward from the motor's torque, which it gets from
`input_watts` and `input_rpm` or from the catalogue, to find what the motor could deliver.

A train drives back if turning its output can turn its input, so that a hanging load runs down when the motor is off.
The solver finds this by loading the output the other way, with the same friction. The report says that it drives back
if over a millionth of that power reaches the input.

Driven back, a bevel or a worm with a stated efficiency keeps the friction that gives it that figure. Any other stage
with a stated efficiency is assumed to lose as much torque backward as forward, and so locks at 50% or less.
"""
