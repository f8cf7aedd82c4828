package nedsim.examples.dumbbell;
