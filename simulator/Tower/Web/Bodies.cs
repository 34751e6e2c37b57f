using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;

namespace YardController.Simulator.Tower.Web;

/// <summary>How the routes read a request's body, within limits, and how they write JSON.</summary>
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

    /// <summary>Stops reading one byte past the limit, which is enough for the size to be refused.</summary>
    public static async Task<byte[]> ReadBody(HttpRequest request, int mostBytes)
    {
        byte[] buffer = new byte[Math.Min(request.ContentLength ?? mostBytes, mostBytes) + 1];
        return buffer[..await request.Body.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false)];
    }

    public static async Task<T> ReadOrder<T>(HttpRequest request, string example)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(await ReadBody(request, MostOrderBytes), Json) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new BadInputException($"The request must be JSON of at most {MostOrderBytes} bytes, such as {example}.");
        }
    }
}
