using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace CamPlace.Editing.Serving;

/// <summary>An answer to a request.</summary>
internal sealed record Reply(byte[] Body, string ContentType)
{
    /// <summary>What the page sends is read strictly, so that a misspelt or missing member is refused and not passed over.</summary>
    public static readonly JsonSerializerOptions JsonOptions = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
        AllowOutOfOrderMetadataProperties = true,
    };

    public HttpStatusCode Status { get; init; } = HttpStatusCode.OK;

    /// <summary>The Content-Security-Policy. By default a page can load nothing but this server's files and inline images.</summary>
    public string Policy { get; init; } =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; frame-src 'self'; "
        + "frame-ancestors 'self'; base-uri 'none'; form-action 'none'";

    public static Reply Json(object value) => new(JsonSerializer.SerializeToUtf8Bytes(value, JsonOptions), "application/json");

    public static Reply Html(byte[] page) => new(page, "text/html; charset=utf-8");

    public static Reply Error(HttpStatusCode status, string message) => Json(new { Error = message }) with { Status = status };
}

/// <summary>A request that is refused with a status of its own.</summary>
internal sealed class RequestException(HttpStatusCode status, string message) : Exception(message)
{
    public HttpStatusCode Status => status;
}
