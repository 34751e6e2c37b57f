using Microsoft.AspNetCore.Http;

namespace YardController.Simulator.Tower.Web;

/// <summary>Keeps other sites that are open in the signaller's browser from working the hump, or reading it.</summary>
internal static class RequestGuard
{
    private const string ContentPolicy = "default-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'";

    public static Task Check(HttpContext context, RequestDelegate next)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        return Objection(context) is { } objection
            ? Refusal.With(StatusCodes.Status403Forbidden, objection).ExecuteAsync(context)
            : next(context);
    }

    /// <summary>Something that a person opens, perhaps by a link on another site.</summary>
    public static bool IsPage(PathString path) => path == "/" || (path.Value?.EndsWith(".html", StringComparison.Ordinal) == true && !path.StartsWithSegments("/api"));

    private static string? Objection(HttpContext context)
    {
        // Another name means that a foreign site has had its own name resolve to this machine.
        // Over HTTPS that gains it nothing: the browser has no sign-in for that name.
        HttpRequest request = context.Request;
        if (!request.IsHttps && (request.Host.Host is not ("127.0.0.1" or "localhost") || (request.Host.Port ?? 80) != context.Connection.LocalPort))
        {
            return "The tower answers only to 127.0.0.1 and localhost.";
        }

        // A browser names the origin of every command. A script on this machine sends neither header.
        bool foreignOrigin = request.Headers.Origin.Count > 0 && request.Headers.Origin != $"{request.Scheme}://{request.Host}";
        bool foreignSite = request.Headers["Sec-Fetch-Site"] is [not ("same-origin" or "none")] && !IsPage(request.Path);
        return foreignOrigin || foreignSite ? "The tower takes requests only from its own page." : null;
    }
}
