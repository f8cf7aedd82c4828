package nedsim.examples.failure;
