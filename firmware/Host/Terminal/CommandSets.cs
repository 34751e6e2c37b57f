using YardController.Firmware.Host.Telemetry;

namespace YardController.Firmware.Host.Terminal;

/// <summary>Every set of commands, in the order of the help.</summary>
public static class CommandSets
{
    public static CommandSet[] Create(SerialConsole console) =>
    [
        new GeneralCommands(console),
        new StatusCommands(console),
        new OperatingCommands(console),
        new TrackCommands(console),
        new OverrideCommands(console),
        new IndicatorCommands(console),
        new ListCommands(console),
        new RecoveryCommands(console),
        new HealthCommands(console),
        new SettingCommands(console),
        new MaintenanceCommands(console),
        new StorageCommands(console),
        new YardCommands(console),
        new TelemetryCommands(console),
    ];
}
