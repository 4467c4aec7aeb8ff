using System.Diagnostics;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace CamPlace.Tests.Editing;

public sealed class ServerTests : IDisposable
{
    private const string AddCamera = """{"revision": 0, "command": {"do": "addCamera", "at": {"x": 1, "y": 2}}}""";
    private const string JsonType = "Content-Type: application/json";

    private readonly Hall hall = new();
    private readonly RunningEditor editor;

    public ServerTests() => editor = hall.Edit();

    private string Secret => editor.Link.AbsolutePath;

    private string Host => $"Host: {editor.Link.Authority}";

    public void Dispose()
    {
        editor.Dispose();
        hall.Dispose();
    }

    [Fact]
    public void It_listens_on_the_loopback_address_alone_under_a_secret_of_its_own()
    {
        using RunningEditor other = hall.Edit();
        IEnumerable<IPEndPoint> listening = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();

        Assert.Equal([IPAddress.Loopback], listening.Where(end => end.Port == editor.Link.Port).Select(end => end.Address));
        Assert.NotEqual(Secret, other.Link.AbsolutePath);
    }

    [Fact]
    public void Its_own_page_is_answered() =>
        Assert.Equal(200, Ask($"POST {Secret}plan", [Host, $"Origin: http://{editor.Link.Authority}", JsonType], AddCamera));

    [Theory]
    [InlineData("/")]
    [InlineData("/plan")]
    [InlineData("/main.js")]
    [InlineData("/00000000000000000000000000000000/")]
    [InlineData("SECRET../hall.yaml")]
    [InlineData("SECRET%2e%2e/hall.yaml")]
    [InlineData("SECREThall.yaml")]
    [InlineData("SECRETreport.html")]
    public void Other_address_is_not_found(string path) =>
        Assert.Equal(404, Ask($"GET {path.Replace("SECRET", Secret)}", [Host]));

    [Theory]
    [InlineData("Host: example.test", "")]
    [InlineData("Host: example.test:PORT", "")]
    [InlineData("Host: localhost:PORT", "")]
    [InlineData("Host: 127.0.0.1:1", "")]
    [InlineData("Host: 127.0.0.1:PORT", "Origin: http://example.test")]
    [InlineData("Host: 127.0.0.1:PORT", "Origin: http://127.0.0.1:1")]
    [InlineData("Host: 127.0.0.1:PORT", "Origin: null")]
    public void Request_from_another_site_is_refused_even_with_the_secret(string host, string origin)
    {
        string[] headers = [host.Replace("PORT", $"{editor.Link.Port}"), origin, JsonType];

        Assert.InRange(Ask($"POST {Secret}plan", headers, AddCamera), 400, 404);
        Assert.Empty(editor.Look()["cameras"].AsArray());
    }

    [Fact]
    public void Body_that_a_form_could_send_or_that_is_too_large_is_refused()
    {
        string padded = AddCamera + new string(' ', 3 << 20);
        string chunked = $"{padded.Length:x}\r\n{padded}\r\n0\r\n\r\n";

        Assert.Equal(415, Ask($"POST {Secret}plan", [Host, "Content-Type: text/plain"], AddCamera));
        Assert.Equal(413, Ask($"POST {Secret}plan", [Host, JsonType], padded));
        Assert.Equal(413, Ask($"POST {Secret}plan", [Host, JsonType, "Transfer-Encoding: chunked"], chunked));
        Assert.Equal(405, Ask($"PUT {Secret}plan", [Host, JsonType], AddCamera));
        Assert.Empty(editor.Look()["cameras"].AsArray());
    }

    [Theory]
    [InlineData("", "not understood")]
    [InlineData("null", "not understood")]
    [InlineData("""{"do": "fly"}""", "fly")]
    [InlineData("""{"index": 0}""", "not understood")]
    [InlineData("""{"do": "addCamera"}""", "at")]
    [InlineData("""{"do": "addCamera", "at": null}""", "at")]
    [InlineData("""{"do": "addCamera", "at": {"x": 1, "y": "2"}}""", "y")]
    [InlineData("""{"do": "addCamera", "at": {"x": 1, "y": 1e999}}""", "")]
    [InlineData("""{"do": "addCamera", "at": {"x": 1, "y": 1}, "model": "dome"}""", "no model 'dome'")]
    [InlineData("""{"do": "save", "path": "elsewhere"}""", "path")]
    [InlineData("""{"do": "moveCamera", "index": 0, "pitchDeg": 91}""", "out of range")]
    [InlineData("""{"do": "deleteCamera", "index": -1}""", "no camera -1")]
    [InlineData("""{"do": "deleteShape", "kind": "zone", "index": 0}""", "no shape 0")]
    [InlineData("""{"do": "renameCamera", "index": 0, "name": "a\nb"}""", "on one line")]
    [InlineData("""{"do": "optimize", "counts": []}""", "a count for each model")]
    [InlineData("""{"do": "optimize", "counts": [0]}""", "no camera to place")]
    [InlineData("""{"do": "optimize", "counts": [500]}""", "solver.max_views")]
    [InlineData("""{"do": "restoreDraft"}""", "no earlier draft")]
    public void Bad_command_gets_its_cause_and_leaves_the_plan_as_it_was(string command, string cause)
    {
        editor.AddCamera(1, 1);
        string before = editor.Look().ToJsonString();
        string body = command.StartsWith('{') ? $$"""{"revision": 1, "command": {{command}} }""" : command;

        (HttpStatusCode status, JsonNode answer) = editor.Post("plan", body);

        Assert.Equal(HttpStatusCode.BadRequest, status);
        Assert.Contains(cause, (string)answer["error"]);
        Assert.Equal(before, editor.Look().ToJsonString());
    }

    [Fact]
    public void Command_from_a_window_that_missed_a_change_is_refused()
    {
        editor.AddCamera(4, 4);

        Assert.Equal(HttpStatusCode.Conflict, editor.Post("plan", AddCamera).Status);
        Assert.Single(editor.Look()["cameras"].AsArray());
    }

    [Fact]
    public void Command_line_that_cannot_be_served_is_refused_before_any_link()
    {
        Assert.Contains("there is no scene", Refusal());
        Assert.Contains("no such", Refusal(hall.Folder["gone.png"]));
        Assert.Contains("--port: 70000 is out of range", Refusal(hall.Config, "--port", "70000"));
        Assert.Contains($"cannot listen on port {editor.Link.Port}", Refusal(hall.Config, "--port", $"{editor.Link.Port}"));
        string wrong = hall.Folder.Write("wrong.yaml", Hall.Yaml + "\nobjective: {k: 2}");
        Assert.Contains("wrong.yaml:11:13: objective.k", Refusal(wrong));

        string Refusal(params string[] arguments) =>
            Camplace.Run(["edit", "--no-browser", "--out", hall.Out, .. arguments]).Refusal();
    }

    [Fact]
    public void Other_commands_load_neither_the_editor_nor_a_server()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It reads /proc.");
        using Process run = Camplace.Start(["optimize", "--config", hall.Config, "--out", hall.Out, "--max-views", "1000000000"]);
        while (run.StandardError.ReadLine()?.StartsWith("Placing", StringComparison.Ordinal) == false)
            continue;

        string loaded = File.ReadAllText($"/proc/{run.Id}/maps");
        run.Kill();
        run.WaitForExit();

        Assert.Contains("CamPlace.Planning.dll", loaded);
        Assert.DoesNotMatch("CamPlace.Editing|HttpListener|AspNetCore", loaded);
    }

    /// <summary>Sends a request as it is written, which an HTTP client would correct, and returns the status.</summary>
    private int Ask(string line, string[] headers, string body = "")
    {
        using var client = new TcpClient();
        client.Connect(IPAddress.Loopback, editor.Link.Port);
        string length = headers.Any(header => header.Contains("chunked")) ? "" : $"Content-Length: {body.Length}";
        string head = string.Concat(headers.Append(length).Where(header => header != "").Select(header => $"{header}\r\n"));
        client.GetStream().Write(Encoding.ASCII.GetBytes($"{line} HTTP/1.1\r\n{head}\r\n{body}"));
        using var reader = new StreamReader(client.GetStream());
        return int.Parse(reader.ReadLine().Split(' ')[1]);
    }
}
