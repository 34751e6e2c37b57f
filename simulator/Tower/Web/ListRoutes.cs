using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using YardController.Simulator.Input;
using YardController.Simulator.Lists;
using YardController.Simulator.Tower.Office;
using static YardController.Simulator.Tower.Web.Bodies;

namespace YardController.Simulator.Tower.Web;

/// <summary>The routes that take a file's bytes: a cut list, with all that the command line can say about one, or a table of blocks.</summary>
internal sealed class ListRoutes(Orders orders)
{
    /// <summary>A profile travels in the address, where each of its bytes may take three.</summary>
    public const int MostAddressBytes = (3 * ListProfile.MaxBytes) + 8192;

    private ListSettings Usual => orders.Session.ListSettings;

    public void Map(IEndpointRouteBuilder app)
    {
        app.MapPost("/api/list", LoadList)
            .WithSummary("Load a cut list's bytes as a train. name is its file's, train its own, and queue is usual, last or held. order is rows, reverse or numbers, and profile a profile's text.")
            .Accepts<byte[]>("application/octet-stream", "*/*").Produces<OfficeJson.LoadedBody>();
        app.MapPost("/api/blocks/table", LoadBlocks).WithSummary("Add a file with the columns block and track to the table of blocks.")
            .Accepts<byte[]>("application/octet-stream", "*/*").Produces<OfficeJson.DoneBody>();
    }

    private static string FileName(string name, string usual) => string.IsNullOrWhiteSpace(name) ? usual : Problems.OneLine(name, Desk.MostNameLength);

    private static string? Known(string? encoding) => encoding is null || InputFile.EncodingNamed(encoding) is not null
        ? encoding
        : throw new BadInputException($"encoding is {Problems.Quote(encoding)}. Give {InputFile.EncodingExamples}.");

    private async Task<IResult> LoadList(HttpRequest request, string? train, string? queue, string? encoding, string? order, string? profile, string name = "list")
    {
        // The tower's own options would override a profile that was sent for this one list.
        ListSettings settings = profile is null ? Usual : new ListSettings { Blocks = Usual.Blocks, Profile = ListProfile.Load(Encoding.UTF8.GetBytes(profile), "the profile") };
        settings = settings with { Encoding = Known(encoding) ?? settings.Encoding, Order = Choice<RowOrder>(order, "order") ?? settings.Order };
        Placing placing = Choice<Placing>(queue, "queue") ?? Placing.Usual;
        byte[] bytes = await ReadBody(request, CutListFile.MaxBytes);
        return Answer(OfficeJson.Of(await new TrainOrders(orders, WhoSent(request)).Load(bytes, FileName(name, "list"), train, settings, placing)));
    }

    private async Task<IResult> LoadBlocks(HttpRequest request, string? encoding, string name = "blocks")
    {
        var table = BlockTable.Load(await ReadBody(request, BlockTable.MaxBytes), FileName(name, "blocks"), Known(encoding) ?? Usual.Encoding ?? Usual.Profile?.Encoding);
        return Answer(new OfficeJson.DoneBody(true, await new BlockOrders(orders, WhoSent(request)).Load(table, replacing: true)));
    }
}
