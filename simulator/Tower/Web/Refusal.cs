using Microsoft.AspNetCore.Http;

namespace YardController.Simulator.Tower.Web;

/// <summary>The body of every answer that is no success.</summary>
internal sealed record Refusal(IReadOnlyList<string> Errors)
{
    public static IResult With(int status, params string[] errors) => Results.Json(new Refusal(errors), Bodies.Json, statusCode: status);
}
