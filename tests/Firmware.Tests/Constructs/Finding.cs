namespace YardController.Firmware.Tests.Constructs;

/// <param name="Place">The type or member, as <c>Type.Member</c> without a namespace.</param>
public sealed record Finding(Construct Construct, string Place)
{
    public override string ToString() => $"{Construct} in {Place}";
}
