using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace CamPlace.Editing.Serving;

/// <summary>Admits only what the editor's page could have sent. Other sites and other users reach this port too.</summary>
internal sealed class RequestGuard
{
    public const int MaxBodyBytes = 1 << 20;

    private const int SecretLetters = 32;

    private readonly string prefix = $"/{RandomNumberGenerator.GetHexString(SecretLetters, lowercase: true)}/";

    public RequestGuard(int port) => Link = new Uri($"http://{IPAddress.Loopback}:{port}{prefix}");

    public Uri Link { get; }

    /// <summary>Reads the body of a POST, which must be JSON: no form on another site can send that.</summary>
    /// <exception cref="RequestException">It is something else, or too large.</exception>
    public static async Task<byte[]> ReadBody(HttpListenerRequest request)
    {
        if (request.ContentLength64 > MaxBodyBytes)
            throw TooLarge();
        if (request.ContentType?.Split(';')[0].Trim().ToUpperInvariant() != "APPLICATION/JSON")
            throw new RequestException(HttpStatusCode.UnsupportedMediaType, "the body is not marked as application/json.");

        // A chunked body states no length.
        byte[] body = new byte[request.ContentLength64 >= 0 ? request.ContentLength64 : MaxBodyBytes + 1];
        int length = await request.InputStream.ReadAtLeastAsync(body, body.Length, throwOnEndOfStream: false);
        return length <= MaxBodyBytes ? body[..length] : throw TooLarge();

        static RequestException TooLarge() =>
            new(HttpStatusCode.RequestEntityTooLarge, $"the request is larger than the limit of {MaxBodyBytes:N0} bytes.");
    }

    /// <summary>Returns the request's path below the secret, without its query.</summary>
    /// <exception cref="RequestException">The request is not from the page.</exception>
    public string Admit(HttpListenerRequest request)
    {
        // A name that another site has pointed at 127.0.0.1 arrives in Host, and that site's scripts send their Origin.
        if (!IPAddress.IsLoopback(request.RemoteEndPoint.Address) || request.Headers["Host"] != Link.Authority)
            throw new RequestException(HttpStatusCode.Forbidden, $"this server answers only as {Link.Authority}.");
        if (request.Headers["Origin"] is { } origin && origin != Link.GetLeftPart(UriPartial.Authority))
            throw new RequestException(HttpStatusCode.Forbidden, "this server answers only its own page.");

        string path = (request.RawUrl ?? "").Split('?')[0];
        byte[] start = Encoding.UTF8.GetBytes(path[..Math.Min(path.Length, prefix.Length)]);
        return CryptographicOperations.FixedTimeEquals(start, Encoding.UTF8.GetBytes(prefix))
            ? path[prefix.Length..]
            : throw new RequestException(HttpStatusCode.NotFound, "there is no such page. Open the link that camplace printed.");
    }
}
