package nedsim.examples.ping;
