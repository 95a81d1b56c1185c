"""What is found from an assembly alone: forces, losses, ratings, the order of assembly, and the checks.

A machine is a set of rigid parts, and of the joints by which they hold each other: meshes, bearings, pins, screws,
grips on shafts, and slides. One solver carries the load from the output through every joint to the mount, in three
dimensions, so that the forces and the moments on each body add up to nothing. It includes the push that parts the
teeth, the thrust of slanted teeth, and friction. `joints` in report.json lists the result.

Question, and what is assumed:
- What drives and loads it?: The input and each end take a pure torque, and a rack a force along its bar. A motor also
  holds its shaft in its own bearings.
- What holds it?: The first box or angle box is bolted down by its feet. A machine that has neither hangs by the lid
  of its housing.
- And with no frame?: Each shaft is held just outside its gears, by supports that neither rub nor fail.
- What if several supports could take a load?: They share it as springs would. All bearings and screws are equally
  stiff, and teeth are a hundredth as stiff. A lone bearing takes a moment only where nothing else can.
- How do planets and discs share?: Unequally. The ratings allow for that, while `joints` and the efficiency are for
  equal shares.
- Which way does the input turn?: Either way. Each rating is for the worse one, and `joints` and the efficiency are
  for the one that loses more.

Where, and what it loses:
- A mesh: μ × its loss factor, as a share of its power
- A plain bore or seat that slides: A torque of μ × its load × its radius
- A thrust face: A torque of μ × the thrust × its mean radius
- A belt: 2% of its power, which is an assumption
- A rack's guide: A force of μ × all that presses on it
- A ball bearing: What a bore does, with μ = 0.0015, the top of the range in Koyo's catalogue for deep-groove bearings

Friction raises the forces before it, and so the friction there, and the solver repeats until they settle. The load on
each bore depends on where its gears stand. An arbor that rides on a turning shaft drags on that shaft, and in a
folded train this can cost more than all the teeth. A stage that friction would jam is given an efficiency of 0.1%, so
that its figures stay finite.

If you have measured a stage's losses, give it its own `efficiency`. That figure covers the stage's meshes and the
bores of its arbors. On a stage that the input drives, it also covers the input's bores. The friction inside the stage
is then scaled to give that figure, and the forces follow from it.

The report finds the torque on each arbor in two ways. It works back from `output_torque`, and from the `arbor.torque`
of any other end, to find what the load needs. It also works forward from the motor's torque, which it gets from
`input_watts` and `input_rpm` or from the catalogue, to find what the motor could deliver.

A train drives back if turning its output can turn its input, so that a hanging load runs down when the motor is off.
The solver finds this by loading the output the other way, with the same friction. The report says that it drives back
if over a millionth of that power reaches the input.

A bevel or a worm with a stated efficiency keeps the friction that gives it that figure. Any other such stage is
assumed to lose as much torque backward as forward, and so locks at 50% or less.
"""
