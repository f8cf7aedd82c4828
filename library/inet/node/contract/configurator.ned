package inet.networklayer.configurator.contract;

// What assigns addresses and routes.
moduleinterface IL3NetworkConfigurator
{
}
