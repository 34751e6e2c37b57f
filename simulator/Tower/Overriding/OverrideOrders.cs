using YardController.Firmware.Host.Terminal;
using YardController.Simulator.Link;

namespace YardController.Simulator.Tower.Overriding;

/// <summary>Gives and ends overrides. Each is one console line, which the board alone judges and the record keeps.</summary>
/// <param name="who">Null where nobody signs in.</param>
public sealed class OverrideOrders(Orders orders, string? who)
{
    public Task SlowPush(double speedMPerS) => Give($"override push {speedMPerS:0.###}");

    /// <exception cref="BadInputException">Both are given, or neither.</exception>
    public Task SetRetarder(int retarder, double? exitMPerS, int? stage) => (exitMPerS, stage) switch
    {
        (not null, null) => Give($"override exit {retarder} {exitMPerS:0.###}"),
        (null, not null) => Give($"override stage {retarder} {stage}"),
        _ => throw new BadInputException("Give either exit_m_per_s or stage."),
    };

    public Task SendCut(int serial, int track) => Give($"override cut @{serial} {track}{Remark(serial)}");

    public Task EndPush() => Give($"automatic push");

    public Task EndRetarder(int retarder) => Give($"automatic retarder {retarder}");

    public Task EndCut(int serial) => Give($"automatic cut @{serial}{Remark(serial)}");

    public Task EndAll() => Give($"automatic all");

    /// <summary>A serial means nothing to whoever reads the record.</summary>
    private string Remark(int serial)
    {
        lock (orders.Session.Gate)
        {
            return orders.Session.View.Find(serial) is { } cut ? $" ; cut {cut.Number}" : "";
        }
    }

    /// <exception cref="RefusedException">It cannot be done as things stand.</exception>
    /// <exception cref="BadInputException">A value is out of range.</exception>
    private async Task Give(FormattableString line)
    {
        Reply reply = await orders.Send(FormattableString.Invariant(line), who);
        if (!reply.IsOk)
        {
            string words = reply.Final.Message.Split(" is refused: ", 2)[^1];
            throw reply.Final.Code switch
            {
                ErrorCode.OutOfRange or ErrorCode.NotANumber => new BadInputException($"Not done: {words}."),
                ErrorCode.UnknownCommand => new RefusedException("Not done: this board's firmware has no overrides."),
                _ => new RefusedException($"Not done: {words}."),
            };
        }
    }
}
