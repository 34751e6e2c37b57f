namespace YardController.Firmware.Core;

public sealed class Settings
{
    public readonly Setting PushLimit = new("push_limit_mm_per_s", 400, 2500, 2200, "Fastest push, if the yard allows it");
    public readonly Setting Aim = new("aim_mm_per_s", 500, 1400, 1050, "Coupling speed to aim at");
    public readonly Setting CareAim = new("care_aim_mm_per_s", 300, 1200, 700, "The same for care wagons");
    public readonly Setting HeadwayMargin = new("headway_margin_ms", 200, 5000, 600, "Time to spare between cuts");
    public readonly Setting MassMargin = new("mass_margin_percent", 10, 40, 21, "How much lighter than listed a wagon may be");
    public readonly Setting LastResortMargin = new("last_resort_margin_percent", 0, 40, 8, "The same, for a cut that would else crash into its track");
    public readonly Setting LightestAxle = new("lightest_axle_kg", 1800, 6000, 4200, "The least that an axle of unknown load carries");
    public readonly Setting Learning = new("learning", 0, 1, 1, "1 learns the site, 0 keeps what is known");
    public readonly Setting[] All;

    public Settings() => All = [PushLimit, Aim, CareAim, HeadwayMargin, MassMargin, Learning, LastResortMargin, LightestAxle];
}
