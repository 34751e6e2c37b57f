namespace YardController.Simulator.Lists.Marks;

/// <summary>What some words say about humping. Of two, the later one counts.</summary>
internal enum Mark
{
    None,

    /// <summary>The wagon may roll.</summary>
    Permit,
    Care,

    /// <summary>They name the hump and no more. That is a doubt beside a wagon, and nothing in a title.</summary>
    Mention,

    /// <summary>They might forbid humping.</summary>
    Unclear,
    NoHump,
    Protect,
}
