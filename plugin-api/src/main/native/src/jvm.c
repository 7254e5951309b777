/* Starts or joins the JVM, and gets the table of calls from it. The JVM is never destroyed: it could not start again.
 */
#include "bcialign.h"
#include "calls.h"
#include "locate.h"

#include <jni.h>
#include <locale.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef jint(JNICALL *create_function)(JavaVM **, void **, void *);
typedef jint(JNICALL *list_function)(JavaVM **, jsize, jsize *);
typedef jint(JNICALL *print_function)(FILE *, const char *, va_list);

enum { LOCAL_REFERENCES = 32 };

/* All are written under the lock. */
static struct java java;
static create_function create;
static JavaVM *jvm;
static bool own_jvm;
static bool connected;
static java_call calls[CALL_COUNT];

static jint JNICALL print_nothing(FILE *stream, const char *format, va_list arguments) {
    (void)stream;
    (void)format;
    (void)arguments;
    return 0;
}

/* On a thread of its own, as the JVM misjudges the stack of a process's first thread. */
static void create_jvm(void) {
    JavaVMOption options[MOST_OPTIONS] = {{"vfprintf", NULL}};
    const print_function hook = print_nothing;
    memcpy(&options[0].extraInfo, &hook, sizeof hook);
    for (int i = 0; i < java.option_count; i++) {
        options[1 + i].optionString = java.options[i];
    }
    JavaVMInitArgs arguments = {JNI_VERSION_1_8, 1 + java.option_count, options, JNI_FALSE};
    void *env = NULL;
    if (create(&jvm, &env, &arguments) == JNI_OK) {
        (*jvm)->DetachCurrentThread(jvm);
    } else {
        jvm = NULL;
    }
}

static bool join_jvm(void) {
    char reason[PATH_BYTES];
    const list_function list = (list_function)bcialign_jvm_function(NULL, "JNI_GetCreatedJavaVMs", reason);
    jsize count = 0;
    if (list == NULL || list(&jvm, 1, &count) != JNI_OK || count == 0) {
        jvm = NULL;
    }
    return jvm != NULL;
}

static bool start_jvm(const char *home, char *error) {
    if (!bcialign_find_java(home, &java, error)) {
        return false;
    }
    char reason[PATH_BYTES];
    create = (create_function)bcialign_jvm_function(java.library, "JNI_CreateJavaVM", reason);
    if (create == NULL) {
        snprintf(error, TEXT_BYTES, "%s cannot be loaded (%s). Point JAVA_HOME at a whole Java 17 or later.",
                 java.library, reason);
        return false;
    }
    own_jvm = bcialign_run_on_new_thread(create_jvm) && jvm != NULL;
    if (!own_jvm) {
        snprintf(error, TEXT_BYTES,
                 "The JVM of %s did not start in this process. Check BCIALIGN_JAVA_OPTS, and restart the program.",
                 java.library);
    }
    return own_jvm;
}

static void detach(void) { (*jvm)->DetachCurrentThread(jvm); }

/* The thread stays attached, or JNA would attach and detach it at every call. */
static JNIEnv *attach(char *error) {
    void *env = NULL;
    if ((*jvm)->GetEnv(jvm, &env, JNI_VERSION_1_6) == JNI_OK) {
        return env;
    }
    if ((*jvm)->AttachCurrentThreadAsDaemon(jvm, &env, NULL) != JNI_OK) {
        snprintf(error, TEXT_BYTES, "This thread cannot join the JVM. Give it a stack of 1 MB or more.");
        return NULL;
    }
    bcialign_at_thread_end(detach);
    return env;
}

/* These pass NULL on, so that a chain of them stops at the first exception. */
static jobject call_on(JNIEnv *env, jobject target, const char *name, const char *signature, jobject argument) {
    jmethodID method =
        target == NULL ? NULL : (*env)->GetMethodID(env, (*env)->GetObjectClass(env, target), name, signature);
    jobject result = method == NULL ? NULL : (*env)->CallObjectMethod(env, target, method, argument);
    return (*env)->ExceptionCheck(env) ? NULL : result;
}

static jobject construct(JNIEnv *env, const char *type, const char *signature, jobject argument) {
    jclass found = argument == NULL ? NULL : (*env)->FindClass(env, type);
    jmethodID constructor = found == NULL ? NULL : (*env)->GetMethodID(env, found, "<init>", signature);
    return constructor == NULL ? NULL : (*env)->NewObject(env, found, constructor, argument, NULL);
}

static jclass load_boot(JNIEnv *env, const char *home) {
    char jar[2 * PATH_BYTES];
    snprintf(jar, sizeof jar, "%s/" BOOT_JAR, home);
    jobject file = construct(env, "java/io/File", "(Ljava/lang/String;)V", (*env)->NewStringUTF(env, jar));
    jobject url =
        call_on(env, call_on(env, file, "toURI", "()Ljava/net/URI;", NULL), "toURL", "()Ljava/net/URL;", NULL);
    jobject urls = url == NULL ? NULL : (*env)->NewObjectArray(env, 1, (*env)->GetObjectClass(env, url), url);
    jobject loader = construct(env, "java/net/URLClassLoader", "([Ljava/net/URL;Ljava/lang/ClassLoader;)V", urls);
    jstring name = loader == NULL ? NULL : (*env)->NewStringUTF(env, "org.bcialign.plugin.Boot");
    return name == NULL ? NULL : call_on(env, loader, "loadClass", "(Ljava/lang/String;)Ljava/lang/Class;", name);
}

static bool fill_table(JNIEnv *env, const char *home, char *error) {
    (*env)->PushLocalFrame(env, LOCAL_REFERENCES);
    jclass boot = load_boot(env, home);
    jmethodID connect =
        boot == NULL ? NULL
                     : (*env)->GetStaticMethodID(env, boot, "connect", "(Ljava/lang/String;IJIZ)Ljava/lang/String;");
    jstring folder = connect == NULL ? NULL : (*env)->NewStringUTF(env, home);
    jstring failure = folder == NULL
                          ? NULL
                          : (*env)->CallStaticObjectMethod(env, boot, connect, folder, (jint)BCIALIGN_ABI_VERSION,
                                                           (jlong)(uintptr_t)calls, (jint)CALL_COUNT, (jint)own_jvm);
    jthrowable thrown = (*env)->ExceptionOccurred(env);
    if (thrown != NULL) {
        (*env)->ExceptionClear(env);
        failure = call_on(env, thrown, "toString", "()Ljava/lang/String;", NULL);
        (*env)->ExceptionClear(env);
    }
    const bool filled = folder != NULL && thrown == NULL && failure == NULL;
    if (!filled) {
        const char *cause = failure == NULL ? NULL : (*env)->GetStringUTFChars(env, failure, NULL);
        snprintf(error, TEXT_BYTES,
                 "The jars in %.1000s cannot be used (%.2000s). They need Java 17 or later; `bcialign doctor` checks "
                 "the installation.",
                 home, cause == NULL ? "no cause is known" : cause);
        if (cause != NULL) {
            (*env)->ReleaseStringUTFChars(env, failure, cause);
        }
    }
    (*env)->PopLocalFrame(env, NULL);
    return filled;
}

static bool connect_to_java(const char *given_home, char *error) {
    char home[PATH_BYTES];
    if (!bcialign_find_home(given_home, home, error)) {
        return false;
    }
    /* The JVM takes the locale from the environment, after which a German host would read 0.738 as 0. */
    char locale[PATH_BYTES];
    snprintf(locale, sizeof locale, "%s", setlocale(LC_ALL, NULL));
    bcialign_pin();
    JNIEnv *env = jvm != NULL || join_jvm() || start_jvm(home, error) ? attach(error) : NULL;
    (void)setlocale(LC_ALL, locale);
    return env != NULL && fill_table(env, home, error);
}

const java_call *bcialign_java_calls(const char *home, char *error) {
    static THREAD_LOCAL bool thread_ready;
    if (!thread_ready) {
        bcialign_lock();
        connected = connected || connect_to_java(home, error);
        thread_ready = connected && attach(error) != NULL;
        bcialign_unlock();
    }
    return thread_ready ? calls : NULL;
}
