package nedsim.examples.incast;
