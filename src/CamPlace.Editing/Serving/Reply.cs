using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace CamPlace.Editing.Serving;

/// <summary>An answer to a request.</summary>
internal sealed record Reply(byte[] Body, string ContentType)
{
    /// <summary>A page can load nothing but this server's files and inline images. It ends with the sources of scripts.</summary>
    public const string OwnFilesPolicy =
        "default-src 'none'; style-src 'self'; img-src 'self' data:; connect-src 'self'; frame-src 'self'; "
        + "frame-ancestors 'self'; base-uri 'none'; form-action 'none'; script-src 'self'";

    /// <summary>Requests are read strictly, so that a misspelt or missing member is refused and not passed over.</summary>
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

    /// <summary>The Content-Security-Policy.</summary>
    public string Policy { get; init; } = OwnFilesPolicy;

    public static Reply Json(object value) => new(JsonSerializer.SerializeToUtf8Bytes(value, JsonOptions), "application/json");

    public static Reply Html(byte[] page) => new(page, "text/html; charset=utf-8");

    public static Reply Error(HttpStatusCode status, string message) => Json(new { Error = message }) with { Status = status };
}
