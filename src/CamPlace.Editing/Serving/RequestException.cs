using System.Net;

namespace CamPlace.Editing.Serving;

/// <summary>A request that is refused with a status of its own.</summary>
internal sealed class RequestException(HttpStatusCode status, string message) : Exception(message)
{
    public HttpStatusCode Status => status;
}
