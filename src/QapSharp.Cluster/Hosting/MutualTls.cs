using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace QapSharp.Cluster;

/// <summary>
/// This process's certificate with its intermediates, and the authority that must have signed the other side's.
/// </summary>
internal sealed class MutualTls
{
    private const string ServerUsage = "1.3.6.1.5.5.7.3.1", ClientUsage = "1.3.6.1.5.5.7.3.2";

    private readonly X509Certificate2 certificate;
    private readonly string path;

    /// <summary>All files are PEM. Without an authority, the certificate is its own: a self-signed one that all sides share.</summary>
    public MutualTls(string certificatePath, string? keyPath, Authority? authority)
    {
        path = certificatePath;
        certificate = Load(keyPath);
        Authority = authority ?? new Authority(path);
        X509Certificate2Collection links = Authority.ReadAll(path);
        links.RemoveAt(0);
        CheckDates([certificate, .. links]);
        if (!Authority.Trusts(certificate, links))
        {
            throw new InvalidInputException(authority is null
                ? $"The certificate {path} is not signed by itself. Name its authority with --tls-ca."
                : $"The certificate {path} is not signed by {authority.Path}. Put any intermediates after it in its file.");
        }

        CheckUsage(ClientUsage, "client usage (clientAuth), which every machine needs");
        Context = SslStreamCertificateContext.Create(certificate, links, offline: true);
    }

    public Authority Authority { get; }

    /// <summary>What this side shows.</summary>
    public SslStreamCertificateContext Context { get; }

    public void CheckServerUsage() => CheckUsage(ServerUsage, "server usage (serverAuth), which a worker needs");

    public void Configure(TlsOptions options)
    {
        options.LocalCertificate = certificate;
        options.ClientCertificateMode = options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation =
            (remote, chain, _) => remote is not null && Authority.Trusts(remote, chain?.ChainPolicy.ExtraStore);

        // Orleans would send the certificate without its intermediates.
        options.OnAuthenticateAsClient = (_, settings) =>
        {
            var ssl = (SslClientAuthenticationOptions)settings.SslClientAuthenticationOptions;
            (ssl.TargetHost, ssl.ClientCertificateContext) = ("qap", Context);
            (ssl.ClientCertificates, ssl.LocalCertificateSelectionCallback) = (null, null);
        };
        options.OnAuthenticateAsServer = (_, settings) =>
        {
            var ssl = (SslServerAuthenticationOptions)settings.SslServerAuthenticationOptions;
            ssl.ServerCertificateContext = Context;
            (ssl.ServerCertificate, ssl.ServerCertificateSelectionCallback) = (null, null);
        };
    }

    private X509Certificate2 Load(string? keyPath)
    {
        try
        {
            // Windows cannot use a key that was never stored, hence the round trip.
            using var loaded = X509Certificate2.CreateFromPemFile(path, keyPath);
            return X509CertificateLoader.LoadPkcs12(loaded.Export(X509ContentType.Pkcs12), null);
        }
        catch (Exception error) when (Authority.IsAFault(error))
        {
            string files = keyPath is null ? path : $"{path} with the key {keyPath}";
            throw new InvalidInputException($"Cannot use the certificate {files}: {error.Message}", error);
        }
    }

    private void CheckDates(X509Certificate2[] chain)
    {
        if (Array.Find(chain, link => DateTime.Now < link.NotBefore || DateTime.Now > link.NotAfter) is { } stale)
        {
            throw new InvalidInputException(
                $"The certificate {path} is out of date: "
                + $"{stale.Subject} holds from {stale.NotBefore:s} to {stale.NotAfter:s}.");
        }
    }

    /// <summary>A certificate that lists no usages has them all.</summary>
    private void CheckUsage(string usage, string description)
    {
        IEnumerable<X509EnhancedKeyUsageExtension> lists =
            certificate.Extensions.OfType<X509EnhancedKeyUsageExtension>();
        if (lists.Any(list => list.EnhancedKeyUsages[usage] is null))
        {
            throw new InvalidInputException(
                $"The certificate {path} lacks {description}. "
                + "Issue it with extendedKeyUsage = serverAuth, clientAuth.");
        }
    }
}
