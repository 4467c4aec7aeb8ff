using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using CamPlace.Cli;
using CamPlace.Cli.Running;

namespace CamPlace.Tests.Editing;

/// <summary><c>camplace edit</c> within the test's process, and a client that asks what its page asks.</summary>
internal sealed class RunningEditor : IDisposable
{
    private readonly Interruption interruption = new();
    private readonly LinkWriter output = new();
    private readonly StringWriter error = new();
    private readonly Task<int> run;

    public RunningEditor(params string[] arguments)
    {
        var host = new Host(["edit", "--no-browser", .. arguments], output, TextWriter.Synchronized(error), interruption);
        run = Task.Factory.StartNew(() => CommandLine.Run(host), TaskCreationOptions.LongRunning);
        Task.WaitAny(run, output.Line.Task);
        if (run.IsCompleted)
            Assert.Fail($"{error}");
        Link = new Uri(output.Line.Task.Result);
        Http = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = Link };
        Http.Timeout = TimeSpan.FromMinutes(10);
        Look();
    }

    public Uri Link { get; }

    public HttpClient Http { get; }

    /// <summary>The last answer.</summary>
    public JsonNode State { get; private set; }

    public int Storey { get; set; }

    public double Score => (double)State["score"]["value"];

    public string Notice => (string)State["notice"];

    public JsonArray Cameras => State["cameras"].AsArray();

    public string[] Warnings => State["warnings"].Deserialize<string[]>();

    public static object Point(double x, double y) => new { x, y };

    public static StringContent Json(string text) => new(text, Encoding.UTF8, "application/json");

    public (double X, double Y, double Height) PositionOf(int camera) =>
        ((double)Cameras[camera]["at"]["x"], (double)Cameras[camera]["at"]["y"], (double)Cameras[camera]["height"]);

    public JsonNode[] Shapes(string kind) =>
        [.. State["shapes"].AsArray().Where(listed => (string)listed["kind"] == kind).Select(listed => listed["shape"])];

    public JsonNode Look() => Do(null, null);

    /// <param name="values">An object whose members go into the command.</param>
    public JsonNode Do(string command, object values = null, string gesture = null)
    {
        (HttpStatusCode status, JsonNode answer) = Send(command, values, gesture);
        Assert.True(status == HttpStatusCode.OK, $"{answer}");
        return State = answer;
    }

    public void AddCamera(double x, double y) => Do("addCamera", new { at = Point(x, y) });

    public void DrawBox(string kind, double x0, double y0, double x1, double y1) =>
        Do("putShape", new { kind, shape = new { points = new[] { Point(x0, y0), Point(x1, y1) }, isBox = true } });

    /// <summary>The error of a command that must be refused, and must leave the plan as it was.</summary>
    public string Refusal(string command, object values = null)
    {
        string before = Look().ToJsonString();
        (HttpStatusCode status, JsonNode answer) = Send(command, values, gesture: null);
        Assert.True(status == HttpStatusCode.BadRequest, $"{status}: {answer}");
        Assert.Equal(before, Look().ToJsonString());
        return (string)answer["error"];
    }

    public (HttpStatusCode Status, JsonNode Answer) Post(string address, string body)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, address) { Content = Json(body) };
        using HttpResponseMessage response = Http.Send(request);
        return (response.StatusCode, JsonNode.Parse(response.Content.ReadAsStream()));
    }

    /// <summary>Ends it as Ctrl-C does.</summary>
    public Ran Stop()
    {
        interruption.Raise(ExitCode.Interrupted);
        return new(run.Result, $"{output}", $"{error}");
    }

    public void Dispose()
    {
        Stop();
        Http.Dispose();
        interruption.Dispose();
    }

    private (HttpStatusCode, JsonNode) Send(string name, object values, string gesture)
    {
        JsonNode command = name is null ? null : JsonSerializer.SerializeToNode(values ?? new { });
        command?.AsObject().Add("do", name);
        var request = new { view = new { storey = Storey }, command, gesture, revision = (int?)State?["revision"] };
        return Post("plan", JsonSerializer.Serialize(request));
    }

    private sealed class LinkWriter : StringWriter
    {
        public TaskCompletionSource<string> Line { get; } = new();

        public override void Flush() => Line.TrySetResult(ToString().Trim());
    }
}
