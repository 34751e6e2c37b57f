namespace YardController.Simulator.Plant;

/// <summary>The axles that one cut has in one retarder.</summary>
internal record struct Grip(TrueRetarder Retarder, TrueCut Cut, RetarderPass Pass, int Axles, double LightestAxleT);
