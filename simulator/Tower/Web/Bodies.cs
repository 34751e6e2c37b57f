using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using YardController.Simulator.Input;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tower.Web;

/// <summary>How the routes read a request, within limits, and how they write JSON.</summary>
internal static class Bodies
{
    private const int MostOrderBytes = 4096;

    public static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private static readonly JsonSerializerOptions StrictJson = new(Json) { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow };

    public static IResult Answer<T>(T body) => Results.Json(body, Json);

    /// <returns>Null where nobody signs in.</returns>
    public static string? WhoSent(HttpRequest request) => request.HttpContext.User.Identity?.Name;

    /// <summary>Routing would refuse a type that is not named, and neither the page nor curl labels its JSON.</summary>
    public static RouteHandlerBuilder AcceptsJson<T>(this RouteHandlerBuilder route)
        where T : notnull => route.Accepts<T>("application/json", "*/*");

    /// <summary>A number in a route is always a position from the left. Any other word is a name.</summary>
    public static int TrackOf(string word, Yard yard) =>
        (int.TryParse(word, CultureInfo.InvariantCulture, out int number)
            ? yard.Tracks.ElementAtOrDefault(number - 1)
            : yard.Tracks.FirstOrDefault(track => word.Equals(track.Name, StringComparison.OrdinalIgnoreCase)))?.Number
        ?? throw new BadInputException($"There is no track {Problems.Quote(word)}. Give one from 1 to {yard.Tracks.Count}.");

    /// <returns>Null for no word.</returns>
    public static T? Choice<T>(string? word, string name)
        where T : struct, Enum =>
        word is null ? null
        : Enum.GetNames<T>().Contains(word, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(word, ignoreCase: true)
        : throw new BadInputException($"{name} is {Problems.Quote(word)}. Give one of {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}.");

    /// <returns>Null for no text.</returns>
    public static DateTimeOffset? Time(string? text, string name) =>
        text is null ? null
        : DateTimeOffset.TryParseExact(text.Replace(' ', '+'), ["yyyy-MM-ddK", "yyyy-MM-ddTHH:mmK", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK"], CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTimeOffset time)
            && time > DateTimeOffset.UnixEpoch ? time
        : throw new BadInputException($"{name} is {Problems.Quote(text)}. Give a time such as 2026-03-01T06:00.");

    /// <summary>Stops reading one byte past the limit, which is enough for the size to be refused.</summary>
    public static async Task<byte[]> ReadBody(HttpRequest request, int mostBytes)
    {
        byte[] buffer = new byte[Math.Min(request.ContentLength ?? mostBytes, mostBytes) + 1];
        return buffer[..await request.Body.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false)];
    }

    /// <param name="strictly">A key that the order does not have is refused.</param>
    public static async Task<T> ReadOrder<T>(HttpRequest request, string example, bool strictly = false)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(await ReadBody(request, MostOrderBytes), strictly ? StrictJson : Json) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new BadInputException($"The request must be JSON of at most {MostOrderBytes} bytes, such as {example}.");
        }
    }
}
