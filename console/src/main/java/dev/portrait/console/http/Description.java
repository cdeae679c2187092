package dev.portrait.console.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonMetaSchema;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.NonValidationKeyword;
import com.networknt.schema.PathType;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.oas.OpenApi31;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Optional;

/** The OpenAPI description, from which the routes and their checks are made. */
public final class Description {
  private static final String RESOURCE = "dev/portrait/console/openapi.yaml";

  private final JsonNode root;
  private final JsonSchema schemas;

  public Description() throws IOException {
    try (InputStream in = Description.class.getResourceAsStream("/" + RESOURCE)) {
      root = new YAMLMapper().readTree(in);
    }
    // The document around the schemas has keys that no schema has, which are no cause for a
    // warning.
    JsonMetaSchema dialect =
        JsonMetaSchema.builder(OpenApi31.getInstance())
            .unknownKeywordFactory((key, context) -> new NonValidationKeyword(key))
            .build();
    schemas =
        JsonSchemaFactory.getInstance(
                SpecVersion.VersionFlag.V202012,
                factory -> factory.metaSchema(dialect).defaultMetaSchemaIri(dialect.getIri()))
            .getSchema(
                SchemaLocation.of("classpath:" + RESOURCE),
                root,
                SchemaValidatorsConfig.builder()
                    .locale(Locale.ROOT)
                    .pathType(PathType.JSON_POINTER)
                    .build());
  }

  public JsonNode root() {
    return root;
  }

  /** What every path of the API starts with. */
  public String prefix() {
    return root.at("/servers/0/url").asText();
  }

  /** The JSON pointer of an operation. */
  public static String pointer(String method, String path) {
    return "/paths/" + path.replace("/", "~1") + "/" + method.toLowerCase(Locale.ROOT);
  }

  /** Where the node at a pointer refers to, or else that pointer. */
  public String follow(String pointer) {
    return root.at(pointer).path("$ref").asText("#" + pointer).substring(1);
  }

  /** The schema of the JSON in a request body or a response; empty if it has none. */
  public Optional<JsonSchema> contentOf(String pointer) {
    String schema = follow(pointer) + "/content/application~1json/schema";
    return root.at(schema).isMissingNode() ? Optional.empty() : Optional.of(schema(schema));
  }

  JsonSchema schema(String pointer) {
    JsonSchema schema = schemas.getSubSchema(SchemaLocation.Fragment.of(pointer));
    schema.initializeValidators();
    return schema;
  }
}
