using YardController.Simulator.Lists;

namespace YardController.Simulator.Rig;

/// <summary>Whoever tells a controller about each train and keeps the hump going.</summary>
public interface IOperator
{
    /// <summary>What the controller has said about the present train.</summary>
    TrainOpinion Opinion { get; }

    /// <summary>Nothing is left to do or to wait for, once the last cut is at rest.</summary>
    bool Finished { get; }

    /// <summary>Why the hump stands, in words for the user.</summary>
    string Obstacle { get; }

    /// <summary>The plant has just placed this train at its start.</summary>
    void Begin(Train train);

    /// <summary>Called ten times a second.</summary>
    void Attend();

    /// <summary>Has the controller put what it has learned into the board's storage.</summary>
    void Save();
}
