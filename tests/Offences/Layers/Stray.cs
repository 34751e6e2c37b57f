namespace YardController.Offences.Layers.Elsewhere;

public sealed class Stray;
