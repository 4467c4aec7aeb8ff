using System.Net;
using System.Net.Sockets;
using CamPlace.Core;
using CamPlace.Editing.Editors;

namespace CamPlace.Editing.Serving;

/// <summary>
/// Serves an editor on 127.0.0.1. It uses the base library's listener, since ASP.NET is a second framework that every command
/// would have to find at its start, and every download would have to hold.
/// </summary>
internal sealed class EditServer : IDisposable
{
    private static readonly TimeSpan DiscardTime = TimeSpan.FromSeconds(1);

    private readonly HttpListener listener;
    private readonly WorkQueue queue = new();
    private readonly Editor editor;
    private readonly Action<string> warn;
    private readonly RequestGuard guard;
    private readonly Routes routes;
    private int draftedRevision;

    /// <param name="port">Zero for any that is free.</param>
    /// <exception cref="InputException">The port cannot be used.</exception>
    public EditServer(Editor editor, int port, Action<string> warn)
    {
        this.editor = editor;
        this.warn = warn;
        (listener, int chosen) = Listen(port);
        guard = new RequestGuard(chosen);
        routes = new Routes(editor, queue);
    }

    public Uri Link => guard.Link;

    /// <summary>Answers requests until it is cancelled. The plan is worked on by the calling thread alone.</summary>
    public void Run(CancellationToken cancellation)
    {
        _ = Task.Run(Accept, CancellationToken.None);
        queue.Serve(KeepDraft, cancellation);
    }

    public void Dispose()
    {
        listener.Close();
        queue.Dispose();
    }

    /// <summary>The listener cannot choose a port, and another program may take one between its being found and used.</summary>
    private static (HttpListener Listener, int Port) Listen(int asked, int triesLeft = 5)
    {
        int port = asked == 0 ? FreePort() : asked;
        var listener = new HttpListener { Prefixes = { $"http://{IPAddress.Loopback}:{port}/" } };
        try
        {
            listener.Start();
            return (listener, port);
        }
        catch (HttpListenerException) when (asked == 0 && triesLeft > 1)
        {
            return Listen(asked, triesLeft - 1);
        }
        catch (HttpListenerException failure)
        {
            throw new InputException(
                $"cannot listen on port {port} ({failure.Message.TrimEnd('.')}). Choose another with --port.",
                failure
            );
        }
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, port: 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private static bool IsDisconnection(Exception failure) =>
        failure is HttpListenerException or IOException or ObjectDisposedException;

    private static async Task Send(Reply reply, HttpListenerResponse response)
    {
        response.StatusCode = (int)reply.Status;
        response.ContentType = reply.ContentType;
        response.ContentLength64 = reply.Body.Length;
        response.Headers["Content-Security-Policy"] = reply.Policy;
        response.Headers["Cache-Control"] = "no-store";
        response.Headers["Referrer-Policy"] = "same-origin";
        response.Headers["X-Content-Type-Options"] = "nosniff";

        // The listener cannot turn off Nagle's algorithm, which would hold the end of a reply back. Closing sends it.
        response.KeepAlive = false;
        await response.OutputStream.WriteAsync(reply.Body);
        response.Close();
    }

    /// <summary>The draft is kept between edits too, so that a closed terminal or a crash loses little.</summary>
    private void KeepDraft()
    {
        if (draftedRevision == editor.Revision)
            return;
        draftedRevision = editor.Revision;
        try
        {
            editor.KeepDraft();
        }
        catch (Exception failure) when (failure is InputException or MachineException)
        {
            warn($"unsaved work is not kept in a draft: {failure.Message}");
        }
    }

    private async Task Accept()
    {
        while (listener.IsListening)
        {
            try
            {
                _ = Handle(await listener.GetContextAsync());
            }
            catch (Exception failure) when (IsDisconnection(failure))
            {
                // One client has gone, or the server is closing.
            }
        }
    }

    private async Task Handle(HttpListenerContext context)
    {
        try
        {
            Reply reply = await Answer(context.Request);

            // Closing on a client that still sends a refused body would take the reply from it.
            if (reply.Status != HttpStatusCode.OK && context.Request.HasEntityBody)
                await Task.WhenAny(context.Request.InputStream.CopyToAsync(Stream.Null), Task.Delay(DiscardTime));
            await Send(reply, context.Response);
        }
        catch (Exception failure) when (IsDisconnection(failure))
        {
            context.Response.Abort();
        }
    }

    private async Task<Reply> Answer(HttpListenerRequest request)
    {
        try
        {
            string path = guard.Admit(request);
            return request.HttpMethod switch
            {
                "GET" => await routes.Get(path),
                "POST" => await routes.Post(path, await RequestGuard.ReadBody(request)),
                _ => Reply.Error(HttpStatusCode.MethodNotAllowed, "the editor takes GET and POST alone."),
            };
        }
        catch (Exception failure) when (failure is not (HttpListenerException or ObjectDisposedException))
        {
            return Explain(failure);
        }
    }

    private Reply Explain(Exception failure)
    {
        switch (failure)
        {
            case AggregateException { InnerExceptions: [var first, ..] }:
                return Explain(first);
            case RequestException refusal:
                return Reply.Error(refusal.Status, refusal.Message);
            case InputException:
                return Reply.Error(HttpStatusCode.BadRequest, failure.Message);
            case MachineException:
                return Reply.Error(HttpStatusCode.ServiceUnavailable, failure.Message);
            case OperationCanceledException:
                return Reply.Error(HttpStatusCode.ServiceUnavailable, "the editor is closing.");
            default:
                warn($"internal error, please report it: {failure}");
                return Reply.Error(HttpStatusCode.InternalServerError, $"internal error, please report it: {failure.Message}");
        }
    }
}
