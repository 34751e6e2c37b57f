using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;

namespace YardController.Simulator.Tower.Web;

/// <summary>Publishes the routes as OpenAPI. Each describes itself, and this adds what holds for all of them.</summary>
internal static class ApiDescription
{
    private const string SignedIn = "signed_in";

    /// <param name="cookieName">Null for a tower without accounts.</param>
    public static void AddTo(IServiceCollection services, string? cookieName)
    {
        // The schemas are made with these options, so they must be those that the routes write with.
        services.ConfigureHttpJsonOptions(options =>
        {
            options.SerializerOptions.PropertyNamingPolicy = Bodies.Json.PropertyNamingPolicy;
            options.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            Bodies.Json.Converters.ToList().ForEach(options.SerializerOptions.Converters.Add);
        });
        services.AddOpenApi(options => options
            .AddOperationTransformer((operation, context, cancellation) => AddRefusals(operation, context, cookieName is not null, cancellation))
            .AddDocumentTransformer((document, _, _) =>
            {
                Introduce(document, cookieName);
                return Task.CompletedTask;
            }));
    }

    public static void Map(IEndpointRouteBuilder app) => app.MapOpenApi("/api/openapi.json");

    private static void Introduce(OpenApiDocument document, string? cookieName)
    {
        document.Info = new OpenApiInfo
        {
            Title = "Hump tower",
            Version = typeof(ApiDescription).Assembly.GetName().Version!.ToString(3),
            Description = "The routes of yard tower. A later release may add routes and keys, and takes none away.",
        };
        if (cookieName is not null)
        {
            document.AddComponent<IOpenApiSecurityScheme>(SignedIn, new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.ApiKey,
                In = ParameterLocation.Cookie,
                Name = cookieName,
                Description = "Set by POST /api/sign-in.",
            });
        }
    }

    private static async Task AddRefusals(OpenApiOperation operation, OpenApiOperationTransformerContext context, bool accounts, CancellationToken cancellation)
    {
        OpenApiDocument document = context.Document!;
        document.AddComponent<IOpenApiSchema>(nameof(Refusal), await context.GetOrCreateSchemaAsync(typeof(Refusal), cancellationToken: cancellation));
        void Add(string status, string meaning) => (operation.Responses ??= []).TryAdd(status, new OpenApiResponse
        {
            Description = meaning,
            Content = new Dictionary<string, OpenApiMediaType> { ["application/json"] = new() { Schema = new OpenApiSchemaReference(nameof(Refusal), document) } },
        });

        bool orders = context.Description.HttpMethod != "GET";
        Add("400", "Bad input.");
        if (orders)
        {
            Add("409", "It cannot be carried out now.");
        }

        if (accounts && !context.Description.ActionDescriptor.EndpointMetadata.OfType<IAllowAnonymous>().Any())
        {
            operation.Security = [new() { [new OpenApiSecuritySchemeReference(SignedIn, document)] = [] }];
            Add("401", "Nobody is signed in.");
            if (orders)
            {
                Add("403", "This seat may not give that order.");
            }
        }
    }
}
