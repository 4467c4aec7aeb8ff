using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using CamPlace.Core;
using CamPlace.Editing.Editors;
using CamPlace.Editing.Edits;
using CamPlace.Editing.Sites;
using CamPlace.Formats;

namespace CamPlace.Editing.Serving;

/// <summary>What the server answers under its secret. All that needs the plan waits its turn in the queue.</summary>
internal sealed class Routes(Editor editor, WorkQueue queue)
{
    /// <summary>The report has a policy of its own. The sandbox keeps its scripts from this server.</summary>
    private const string ReportPolicy = "sandbox allow-scripts allow-modals; frame-ancestors 'none'";

    public async Task<Reply> Get(string path) =>
        path.Split('/') switch
        {
            [""] => PageFiles.Find("index.html")!,
            ["progress"] => Reply.Json(new { Search = editor.Search.Progress }),
            ["storeys", var index] when int.TryParse(index, out int storey) => await queue.Run(() => PictureOf(storey)),
            ["viewer.html"] => await queue.Run(Viewer),
            ["constellation"] => await queue.Run(Constellation),
            ["report.html"] => await queue.Run(SavedReport),
            _ => PageFiles.Find(path) ?? throw NotFound(),
        };

    public async Task<Reply> Post(string path, byte[] body)
    {
        switch (path)
        {
            case "plan":
                PlanRequest request = Parse(body);
                return await queue.Run(() => Answer(request));
            case "stop":
                editor.Search.Stop();
                return Reply.Json(new { });
            default:
                throw NotFound();
        }
    }

    private static RequestException NotFound() => new(HttpStatusCode.NotFound, "the editor has no such address.");

    private static PlanRequest Parse(byte[] body)
    {
        try
        {
            return JsonSerializer.Deserialize<PlanRequest>(body, Reply.JsonOptions) ?? throw new JsonException("It is null.");
        }
        catch (Exception failure) when (failure is JsonException or NotSupportedException)
        {
            throw new InputException($"the request is not understood: {Printable.Line(failure.Message)}", failure);
        }
    }

    private Reply Answer(PlanRequest request)
    {
        PageView view = request.View ?? new();
        if (request.Command is not null && request.Revision != editor.Revision)
            throw new RequestException(HttpStatusCode.Conflict, "the plan was changed in another window. Look, and try again.");
        Change? change = request.Command is { } command ? editor.Run(command, view.Storey, request.Gesture) : null;
        return Reply.Json(new PageStateBuilder(editor, view, change).Build());
    }

    private Reply PictureOf(int storey) => new(editor.Workspace.Storeys[editor.NearestStorey(storey)].Picture.Value, "image/png");

    private Reply Viewer() => PageFiles.Viewer(editor.Workspace.Require().ViewerMarkup, editor.Workspace.Id);

    private Reply Constellation()
    {
        LiveSite? live = editor.Workspace.Live;
        JsonObject shown = live?.InViewer(live.WithFixed(editor.Plan.Placed)) ?? [];
        shown["workspace"] = editor.Workspace.Id;
        return Reply.Json(shown);
    }

    private Reply SavedReport() =>
        editor.Report is { } report
            ? Reply.Html(report) with { Policy = ReportPolicy }
            : throw new RequestException(HttpStatusCode.NotFound, "there is no report yet. Save first.");

    /// <param name="Command">Null to ask for the state alone.</param>
    /// <param name="Revision">That of the state which the command was made for.</param>
    private sealed record PlanRequest(
        PageView? View = null,
        Command? Command = null,
        int? Revision = null,
        string? Gesture = null
    );
}
