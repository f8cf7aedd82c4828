package nedsim.examples.sawtooth;
